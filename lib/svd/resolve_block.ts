import { hex } from "../text.ts";
import { type Node, NONE } from "../xml/tree.ts";
import { accessWidth, readDefaults } from "./defaults.ts";
import { Defect } from "./defect.ts";
import { elementName, elementOffset } from "./dim.ts";
import { blockEnd } from "./extent.ts";
import type { Block, Cluster, Member, Omission } from "./model.ts";
import { readNumber } from "./numbers.ts";
import type { Reader } from "./reader.ts";
import { type Placement, resolveRegister, type Surroundings } from "./resolve_register.ts";
import { Tag } from "./tags.ts";

/** Offsets up to here stay exact in a double, even summed through every level of clusters. */
const LARGEST_OFFSET = 2 ** 46;

/** Resolves the registers and clusters of a peripheral or cluster. */
export function resolveBlock(reader: Reader, source: Node, surroundings: Surroundings): Block {
  const members: Member[] = [], omitted: Omission[] = [];
  const leaveOut = (node: Node, error: unknown): void => {
    const omission = reader.omit(node, error);
    if (omitted.at(-1)?.source !== node) omitted.push(omission);
  };
  const add = (node: Node, place: Placement): void => {
    const resolve = reader.tree.tag(node) === Tag.register ? resolveRegister : resolveCluster;
    members.push(resolve(reader, node, place, surroundings));
  };

  for (const node of reader.items.members(source)) {
    try {
      const place = readPlacement(reader, node);
      const { dim } = place;
      if (!dim || dim.count === 1 || dim.stride % Math.min(grain(reader, node, surroundings.defaults.size), 4) === 0) {
        add(node, place);
        continue;
      }
      // The stride misaligns some elements and not others, so each is judged alone.
      for (let i = 0; i < dim.count; i++) {
        try {
          add(node, { name: elementName(place.name, dim, i), offset: elementOffset(place, i), dim: undefined });
        } catch (error) {
          leaveOut(node, error);
        }
      }
    } catch (error) {
      leaveOut(node, error);
    }
  }
  return { source, members, omitted };
}

/** The bytes of the widest register in an item: moving the item by a multiple of that changes no alignment. */
export function grain(reader: Reader, item: Node, inheritedSize: Node): number {
  const { tree, items } = reader;
  if (items.defect(item)) return 1;
  const size = items.property(item, Tag.size) || inheritedSize;
  if (tree.tag(item) === Tag.register) return size === NONE ? 4 : accessWidth(readNumber(tree, size)) / 8 || 1;
  return items.members(item).reduce((widest, member) => Math.max(widest, grain(reader, member, size)), 1);
}

function readPlacement(reader: Reader, item: Node): Placement {
  const name = reader.name(item);
  const offset = reader.number(reader.required(item, Tag.addressOffset));
  const dim = reader.dim(item);
  if (offset + (dim ? dim.count * dim.stride : 0) > LARGEST_OFFSET) {
    throw new Defect("invalid-number", `it reaches beyond offset ${hex(LARGEST_OFFSET)}`);
  }
  return { name, offset, dim };
}

function resolveCluster(reader: Reader, source: Node, place: Placement, outer: Surroundings): Cluster {
  const defaults = readDefaults(reader, source, outer.defaults);
  const block = resolveBlock(reader, source, { defaults, phase: (outer.phase + place.offset) % 8 });
  if (block.members.length === 0) throw new Defect("empty-cluster", "it holds no register that can be mapped");
  const { dim } = place;
  if (dim && dim.count > 1 && blockEnd(block) > dim.stride) {
    const reach = `its members reach to offset ${hex(blockEnd(block))}, beyond its stride of ${hex(dim.stride)}`;
    reader.warn("cluster-exceeds-stride", source, `${reach}; the addresses stay as the file computes them`);
  }
  return {
    kind: "cluster",
    source,
    name: place.name,
    description: reader.items.property(source, Tag.description),
    offset: place.offset,
    dim,
    alternate: reader.items.property(source, Tag.alternateCluster) !== NONE,
    group: "",
    block,
  };
}
