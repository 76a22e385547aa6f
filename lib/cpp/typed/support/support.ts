import { macroPrefix } from "../../naming/namespace.ts";
import { CONSTANTS, END_OF_CONSTANTS } from "./constants.ts";
import { ENUMERATORS } from "./enumerators.ts";
import { FIELDS } from "./fields.ts";
import { addressMacro, PERIPHERALS } from "./peripherals.ts";
import { registers } from "./registers.ts";
import { TRAITS } from "./traits.ts";
import { END_OF_VIEWS, views } from "./views.ts";

/** The macro that names a mock bus. */
export function busMacro(namespace: string): string {
  return `${macroPrefix(namespace)}_BUS`;
}

/** The C++ that every typed header has, whatever its device. */
export function supportCode(namespace: string, bigEndian: boolean): string {
  const parts = [TRAITS, ENUMERATORS, views(busMacro(namespace)), CONSTANTS, FIELDS, registers(bigEndian), PERIPHERALS];
  return `enum class Irq : int;

namespace detail {

#ifdef ${busMacro(namespace)}
using Bus = ${busMacro(namespace)};  // It comes first, so that no name here hides the mock's.
#endif

${parts.join("\n")}
${END_OF_VIEWS}${END_OF_CONSTANTS}
}  // namespace detail

/** @brief The enumerated values, by the path to their field */
namespace values {}

// clangd shows no comment for a member of a template, but it does show the member's type as it is written.
#ifdef __clang__
#define ECG_DOC(text) + 0 * sizeof(text)
#else
#define ECG_DOC(text)
#endif

${addressMacro(macroPrefix(namespace))}
`;
}
