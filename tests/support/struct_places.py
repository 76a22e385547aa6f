"""Run by gdb: prints `address offset width name` for each register and field of every `NAMESPACE::mcu`."""
import os

import gdb


def members(struct, bit):
    """Each named member with its position, looking through anonymous structs and unions."""
    for member in struct.fields():
        if not member.name:
            if not member.bitsize:
                yield from members(member.type.strip_typedefs(), bit + member.bitpos)
        elif not str(member.type).startswith("char ["):
            yield member, bit + member.bitpos


def walk(declared, bit):
    kind = declared.strip_typedefs()
    if kind.code == gdb.TYPE_CODE_ARRAY:
        for index in range(kind.range()[1] + 1):
            walk(kind.target(), bit + index * kind.target().sizeof * 8)
        return
    for member, position in members(kind, bit):
        if member.type.strip_typedefs().code == gdb.TYPE_CODE_INT:
            print(bit // 8, 0, kind.sizeof * 8)
            print(bit // 8, position - bit, member.bitsize or member.type.sizeof * 8, member.name)
        else:
            walk(member.type, position)


for namespace in os.environ["NAMESPACES"].split():
    print("==")
    mcu = gdb.parse_and_eval(namespace + "::mcu")
    for reference in mcu.type.fields():
        peripheral = mcu[reference].referenced_value()
        walk(peripheral.type, int(peripheral.address) * 8)
