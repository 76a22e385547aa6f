/** The C++ of a field and of an array of fields. */
export const FIELDS = `template <class Enum, class Word> struct EnumOr { using Type = Enum; };
template <class Word> struct EnumOr<void, Word> { using Type = Word; };

template <class To> void accept(To);
template <class T> const T& some();
template <class From, class To, class = void> inline constexpr bool converts = false;
template <class From, class To>
inline constexpr bool converts<From, To, decltype(detail::accept<To>(some<From>()))> = true;

// An enumeration with don't-care bits has an overload that is found instead.
template <class Value> [[gnu::always_inline]] constexpr Value canonical_(Value value) { return value; }

// Written and Read are the field's enumerations, or void for plain numbers.
template <class View, unsigned Offset, unsigned Width, unsigned Rules = rw, class Written = void, class Read = Written>
class Field : View {
  using Word = typename View::Word;
  static constexpr Word ones = Word(Word(~Word(0)) >> (8 * sizeof(Word) - Width));

 public:
  using Value = typename EnumOr<Read, Word>::Type;
  static constexpr unsigned offset = Offset;
  static constexpr unsigned width = Width;
  static constexpr Word mask = Word(ones << Offset);

  Field() = default;
  Field(const Field&) = default;
  void operator=(const volatile Field&) = delete;  // Leaves one field's assignment to another to the template.

  [[gnu::always_inline]] Value read() const {
    static_assert((Rules & ro) != 0, "This field is write-only");
    return canonical_(Value(read_raw()));
  }
  [[gnu::always_inline]] operator Value() const { return read(); }
  [[gnu::always_inline]] explicit operator bool() const { return Word(read()) != 0; }

  template <class V> [[gnu::always_inline]] void operator=(const V& value) {
    using Wanted = typename EnumOr<Written, Word>::Type;
    static_assert((Rules & wo) != 0, "This field is read-only");
    if constexpr (converts<V, Wanted>) write_raw(Word(static_cast<Wanted>(value)));
    else if constexpr (converts<Word, Wanted>) static_assert(never<V>, "This field takes an integer");
    else static_assert(never<V>, "This field takes only its own enum, from the namespace values");
  }

  [[gnu::always_inline]] void operator|=(Word n) { update([n](Word now) { return now | n; }); }
  [[gnu::always_inline]] void operator&=(Word n) { update([n](Word now) { return now & n; }); }
  [[gnu::always_inline]] void operator^=(Word n) { update([n](Word now) { return now ^ n; }); }
  [[gnu::always_inline]] void operator+=(Word n) { update([n](Word now) { return now + n; }); }
  [[gnu::always_inline]] void operator-=(Word n) { update([n](Word now) { return now - n; }); }

  [[gnu::always_inline]] void clear() {
    static_assert((Rules & (one_to_clear | zero_to_clear)) != 0, "clear() is for oneToClear and zeroToClear fields");
    trigger();
  }
  [[gnu::always_inline]] void set() {
    static_assert((Rules & (one_to_set | zero_to_set)) != 0, "set() is for oneToSet and zeroToSet fields");
    trigger();
  }
  [[gnu::always_inline]] void toggle() {
    static_assert((Rules & (one_to_toggle | zero_to_toggle)) != 0,
                  "toggle() is for oneToToggle and zeroToToggle fields");
    trigger();
  }

  [[gnu::always_inline]] Word read_raw() const { return Word(Word(View::get() >> Offset) & ones); }
  [[gnu::always_inline]] void write_raw(Word number) {
    View::put(View::template before<mask>(), mask, Word(number << Offset));
  }

 private:
  [[gnu::always_inline]] void trigger() {
    static_assert((Rules & wo) != 0, "This field is read-only");
    write_raw((Rules & (zero_to_clear | zero_to_set | zero_to_toggle)) != 0 ? Word(0) : ones);
  }
  template <class F> [[gnu::always_inline, gnu::flatten]] void update(F change) {
    static_assert((Rules & wo) != 0, "This field is read-only");
    static_assert((Rules & ro) != 0, "This field is write-only");
    static_assert(converts<Word, typename EnumOr<Written, Word>::Type>, "This field takes only its own enum");
    const Word old = View::template before<0>();
    const Word now = Word(Word(old >> (Offset + shift_of(static_cast<const View&>(*this)))) & ones);
    View::put(old, mask, Word(Word(change(now)) << Offset));
  }
};

template <class View, unsigned Count, unsigned Stride, unsigned Offset, unsigned Width, unsigned Rules = rw,
          class Written = void, class Read = Written>
class FieldArray : View {
  using Word = typename View::Word;
  using First = Field<Shifted<View>, Offset, Width, Rules, Written, Read>;

 public:
  struct Element : First {
    [[gnu::always_inline]] Element(View* whole, unsigned by) : offset(Offset + by), mask(Word(First::mask << by)) {
      as<Shifted<View>>(static_cast<First*>(this)) = {whole, by};
    }
    using First::operator=;
    const unsigned offset;
    const Word mask;
  };

  FieldArray() = default;
  FieldArray(const FieldArray&) = default;
  void operator=(const volatile FieldArray&) = delete;  // Assign the elements one by one.

  static constexpr size_t size() { return Count; }
  [[gnu::always_inline]] Element operator[](size_t index) { return {this, unsigned(index) * Stride}; }
  [[gnu::always_inline]] const Element operator[](size_t index) const { return const_cast<FieldArray&>(*this)[index]; }
};
`;
