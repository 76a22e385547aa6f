/** The C++ that lets an enumerator be spelt from its field, and serve every enum that is alike. */
export const ENUMERATORS =
  `// Beside each enum, canonical_ declares a struct whose template Of_ has the enumerators as members, and an id_ that is the
// same for all enums with those names and values.
struct Nameless_ { static constexpr unsigned long long id_ = 0; };
struct NoEnum { template <class, class Base> using Of_ = Base; };
NoEnum canonical_(...);
template <class Enum> using NamesOf = decltype(canonical_(static_cast<Enum*>(nullptr)));
template <class Enum>
inline constexpr unsigned long long id_of = NamesOf<Enum>::template Of_<unsigned long long, Nameless_>::id_;
template <class One, class Other> inline constexpr bool alike = id_of<One> != 0 && id_of<One> == id_of<Other>;

// The type of those members. One for all enums that are alike keeps the debug information small.
template <unsigned long long Id> struct Enumerator {
  template <class Enum, typename When<__is_enum(Enum) && alike<Enum, Enumerator>>::Yes = 0>
  [[gnu::always_inline]] constexpr operator Enum() const { return Enum(number); }
  template <class Number, typename When<!__is_enum(Number) && !__is_class(Number)>::Yes = 0>
  [[gnu::always_inline]] constexpr explicit operator Number() const { return Number(number); }
  unsigned long long number;
};
template <unsigned long long Id> inline constexpr unsigned long long id_of<Enumerator<Id>> = Id;

template <class A, class B> using IfEnumerators = typename When<!(__is_enum(A) && __is_enum(B)) && alike<A, B>>::Yes;
${
    ["==", "!="].map((operator) =>
      `template <class A, class B, IfEnumerators<A, B> = 0> [[gnu::always_inline]] constexpr bool operator${operator}(A a, B b) {
  return static_cast<unsigned long long>(a) ${operator} static_cast<unsigned long long>(b);
}`
    ).join("\n")
  }

// A field has the names of both its enums. Where they share one, it is the one to write.
template <class Enum, class Base> using WithNames = typename NamesOf<Enum>::template Of_<Enumerator<id_of<Enum>>, Base>;
template <class Written, class Read>
using Named = WithNames<Written, WithNames<typename Choice<same<Written, Read>>::template Type<void, Read>, Nameless_>>;
`;
