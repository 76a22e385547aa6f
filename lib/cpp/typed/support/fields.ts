const compound = (operator: string, check: string): string =>
  `  template <class = void> [[gnu::always_inline]] void operator${operator}=(Word_ n) {${check}
    update_([n](Word_ now) { return now ${operator} n; });
  }`;

const COMPOUND = [..."|^&+-"].map((operator) =>
  compound(operator, "|^".includes(operator) ? "\n    ECG_CHECK(void, n);" : "")
);

/** The C++ of a field and of an array of fields. */
export const FIELDS = `#ifdef _MSC_VER
#define ECG_EMPTY_BASES __declspec(empty_bases)
#else
#define ECG_EMPTY_BASES
#endif

#if defined(__GNUC__) && !defined(__clang__)
#define ECG_VALUE auto  // The debug information would have the type's long name for every field.
#else
#define ECG_VALUE Value
#endif

template <class Word, unsigned Offset, unsigned Width> struct Bits_ {
  static constexpr unsigned offset = Offset;
  static constexpr unsigned width = Width;
  static constexpr Word mask = Word(Word(Word(~Word(0)) >> (8 * sizeof(Word) - Width)) << Offset);
};

// Assigning a field from one of its own type comes down to this. Far fewer of these are needed than fields.
template <class View, unsigned Offset, unsigned Width> struct Copies_ : View {
  Copies_() = default;
  Copies_(const Copies_&) = default;
  [[gnu::always_inline]] void operator=(const Copies_& other) {
    View::template put_<Bits_<typename View::Word_, Offset, Width>::mask>(other.get_());
  }
};
template <class View> struct Refuses_ : View {
  Refuses_() = default;
  Refuses_(const Refuses_&) = default;
  void operator=(const Refuses_&) {
    static_assert(never<View>, "This field is read-only or write-only, or takes only its own enum for writing");
  }
};

// A field's Types are what it is written as and read as, and the limits of what is written. Each is an enumeration, a
// signed type, or void for plain numbers and no limits.
template <class W = void, class R = W, class L = void> struct Types_ { using Written = W; using Read = R; using Limits = L; };
#define ECG_WRITTEN typename Types_<Types...>::Written
#define ECG_READ typename Types_<Types...>::Read

template <class View, unsigned Offset, unsigned Width, unsigned Rules = rw, class... Types>
class ECG_EMPTY_BASES Field
    : Choice<(Rules & rw) == rw && same<ECG_WRITTEN, ECG_READ>>::template Type<Copies_<View, Offset, Width>, Refuses_<View>>,
      public Bits_<typename View::Word_, Offset, Width>,
      public Named<ECG_WRITTEN, ECG_READ> {
  using Word_ = typename View::Word_;

 public:
  using Value = EnumOr<ECG_READ, Word_>;

  template <class = void> [[gnu::always_inline]] Value read() const { return *this; }
  [[gnu::always_inline]] operator ECG_VALUE() const {
    static_assert((Rules & ro) != 0, "This field is write-only");
    if constexpr ((Rules & patterns) != 0) return canonical_(Value(read_raw()));
    else return Value(Word_(View::get_() >> Offset) & Word_(Field::mask >> Offset));
  }
  template <class = void> [[gnu::always_inline]] explicit operator bool() const {
    if constexpr ((Rules & (ro | patterns)) != ro) return Word_(read()) != 0;
    else return (View::get_() & Field::mask) != 0;
  }

  template <class V, typename When<!__is_class(V) && !__is_union(V)>::Yes = 0>
  [[gnu::always_inline]] void operator=(V value) {
    using Wanted = EnumOr<ECG_WRITTEN, Word_>;
    static_assert((Rules & wo) != 0, "This field is read-only");
    if constexpr (converts<V, Wanted> || alike<V, Wanted> || (same<V, bool> && Width == 1)) {
      ECG_CHECK(typename Types_<Types...>::Limits, value);
      View::template put_<Field::mask>(Word_(Word_(value) << Offset));
    } else if constexpr (converts<Word_, Wanted>) static_assert(never<V>, "This field takes an integer");
    else static_assert(never<V>, "This field takes only its own enum, as in reg.FIELD = reg.FIELD.Name");
  }
  template <unsigned long long Id> [[gnu::always_inline]] void operator=(Enumerator<Id> value) {
    static_assert((Rules & wo) != 0, "This field is read-only");
    static_assert(alike<Enumerator<Id>, ECG_WRITTEN>, "This field takes only its own enum, and only a value to write");
    View::template put_<Field::mask>(Word_(Word_(value.number) << Offset));
  }
  template <class V, typename When<__is_class(V) || __is_union(V)>::Yes = 0>
  [[gnu::always_inline]] void operator=(const V& value) {
    using Wanted = EnumOr<ECG_WRITTEN, Word_>;
    if constexpr (converts<V, Wanted>) *this = static_cast<Wanted>(value);
    else *this = value_of(value);
  }

${COMPOUND.join("\n")}

  template <class = void> [[gnu::always_inline]] void clear() {
    static_assert((Rules & (one_to_clear | zero_to_clear)) != 0, "clear() is for oneToClear and zeroToClear fields");
    trigger_();
  }
  template <class = void> [[gnu::always_inline]] void set() {
    static_assert((Rules & (one_to_set | zero_to_set)) != 0, "set() is for oneToSet and zeroToSet fields");
    trigger_();
  }
  template <class = void> [[gnu::always_inline]] void toggle() {
    static_assert((Rules & (one_to_toggle | zero_to_toggle)) != 0,
                  "toggle() is for oneToToggle and zeroToToggle fields");
    trigger_();
  }

  template <class = void> [[gnu::always_inline]] Word_ read_raw() const {
    return Word_(Word_(View::get_() >> Offset) & Word_(Field::mask >> Offset));
  }
  template <class = void> [[gnu::always_inline]] void write_raw(Word_ number) {
    ECG_CHECK(void, number);
    View::template put_<Field::mask>(Word_(number << Offset));
  }

 private:
  template <class = void> [[gnu::always_inline]] void trigger_() {
    static_assert((Rules & wo) != 0, "This field is read-only");
    View::template put_<Field::mask>((Rules & (zero_to_clear | zero_to_set | zero_to_toggle)) != 0 ? Word_(0) : Word_(Field::mask));
  }
  // For a flag, it starts from the value that does nothing.
  template <class F> [[gnu::always_inline, gnu::flatten]] void update_(F change) {
    static_assert((Rules & wo) != 0, "This field is read-only");
    if constexpr ((Rules & ro) == 0) read();
    static_assert(converts<Word_, EnumOr<ECG_WRITTEN, Word_>>, "This field takes only its own enum");
    const Word_ old = View::before_();
    const Word_ now = Word_(Word_(old >> (Offset + shift_of(static_cast<const View&>(*this)))) & Word_(Field::mask >> Offset));
    View::put_(old, Field::mask, Word_(Word_(change(now)) << Offset));
  }
};

#define ECG_ANY_FIELD class View, unsigned Offset, unsigned Width, unsigned Rules, class... Types
#define ECG_FIELD Field<View, Offset, Width, Rules, Types...>
template <ECG_ANY_FIELD> [[gnu::always_inline]] inline auto value_of(const ECG_FIELD& field) { return field.read(); }

// Besides its own enum, a field compares with one that is alike, and with bool if it is one bit.
template <class V, unsigned Width, unsigned Rules, class Written, class Read>
using IfComparable = typename When<__is_enum(Read) && !same<V, Read> &&
  (alike<V, Read> || ((Rules & comparable) != 0 && alike<V, Written>) || (same<V, bool> && Width == 1))>::Yes;
${
  ["==", "!="].flatMap((operator) =>
    ["const ECG_FIELD& field, V value", "V value, const ECG_FIELD& field"].map((parameters) =>
      `template <class V, ECG_ANY_FIELD, IfComparable<V, Width, Rules, ECG_WRITTEN, ECG_READ> = 0>
[[gnu::always_inline]] inline bool operator${operator}(${parameters}) {
  return field.read() ${operator} static_cast<ECG_READ>(static_cast<unsigned long long>(value));
}`
    )
  ).join("\n")
}

template <class View, unsigned Count, unsigned Stride, unsigned Offset, unsigned Width, unsigned Rules = rw, class... Types>
class FieldArray : View, public Named<ECG_WRITTEN, ECG_READ> {
  using Word_ = typename View::Word_;
  using First_ = Field<Shifted_<View>, Offset, Width, Rules, Types...>;

 public:
  struct Element : First_ {
    [[gnu::always_inline]] Element(View* whole, unsigned by) : offset(Offset + by), mask(Word_(First_::mask << by)) {
      ECG_AS(Shifted_<View>, static_cast<First_*>(this)) = {whole, by};
    }
    Element(const Element&) = default;
    void operator=(const volatile Element&) = delete;  // Leaves one element's assignment to another to the template.
    using First_::operator=;
    const unsigned offset;
    const Word_ mask;
  };

  FieldArray() = default;
  FieldArray(const FieldArray&) = default;
  void operator=(const volatile FieldArray&) = delete;  // Assign the elements one by one.

  static constexpr size_t size() { return Count; }
  [[gnu::always_inline]] Element operator[](size_t index) { return {this, unsigned(index) * Stride}; }
  [[gnu::always_inline]] const Element operator[](size_t index) const { return const_cast<FieldArray&>(*this)[index]; }
};

${["EMPTY_BASES", "VALUE", "WRITTEN", "READ", "ANY_FIELD", "FIELD"].map((name) => `#undef ECG_${name}`).join("\n")}
`;
