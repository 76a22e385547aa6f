const MISTAKES = ["|", "&", "^", "+", "-"].map((operator) =>
  `  template <class V> void operator${operator}=(const V&) {
    static_assert(never<V>, "A register has no ${operator}=: assign a field, or use write_raw(read_raw() ${operator} n)");
  }`
);

/** The C++ of a register. Each name in these classes hides a field of that name, so they have few. */
export function registers(bigEndian: boolean): string {
  const lowBits = (bytes: number): string =>
    bigEndian ? `reinterpret_cast<uintptr_t>(this) + sizeof(T) - ${bytes}` : "this";
  const narrow = [8, 16].map((bits) => `
  /** @brief One ${bits}-bit load of the register's lowest bits, as some FIFOs need */
  template <class Narrow = uint${bits}_t> [[gnu::always_inline]] Narrow read_raw${bits}() const {
    static_assert(sizeof(T) >= sizeof(Narrow), "This register is narrower than that");
    return ECG_LOAD(Narrow, ${lowBits(bits / 8)});
  }
  /** @brief One ${bits}-bit store to the register's lowest bits, as some FIFOs need */
  template <class Narrow = uint${bits}_t> [[gnu::always_inline]] void write_raw${bits}(uint${bits}_t bits) {
    static_assert(sizeof(T) >= sizeof(Narrow), "This register is narrower than that");
    ECG_STORE(Narrow, ${lowBits(bits / 8)}, bits);
  }`);

  return `template <template <class> class Fields, class T> struct Snapshot_ : Fields<Loaded_<T>> {
  [[gnu::always_inline]] explicit Snapshot_(T bits = 0) { ECG_AS(Loaded_<T>, this).word_ = bits; }
  Snapshot_(const Snapshot_&) = default;
  [[gnu::always_inline]] Snapshot_& operator=(const Snapshot_& other) {
    ECG_AS(Loaded_<T>, this).word_ = other.read_raw();
    return *this;
  }
  /** @brief All the bits that were loaded */
  [[gnu::always_inline]] T read_raw() const { return ECG_AS(Loaded_<T>, const_cast<Snapshot_*>(this)).word_; }
};

template <template <class> class Fields, class View, typename View::Word_ Forced> struct Draft_ : Fields<View> {
  [[gnu::always_inline]] explicit Draft_(typename View::Word_ bits) {
    ECG_AS(View, this).word_ = bits;
    ECG_AS(View, this).unnamed_ = Forced;
  }
};

template <template <class> class Fields, class T, T Reset, unsigned Rules = rw, T Forced = 0, T Idle = 0>
struct Register_ : Fields<Live_<T, Rules, Forced, Idle>> {
  using View_ = Pending_<T, Forced, Idle>;
  using Draft_ = detail::Draft_<Fields, View_, Forced>;
  using Snapshot_ = Fields<Live_<T, Rules, Forced, Idle>>;
  static constexpr T reset_value = Reset;

  /** @brief One load, whose fields can then be read at leisure */
  template <class = void> [[gnu::always_inline]] auto read() const {
    static_assert((Rules & ro) != 0, "This register is write-only");
    return detail::Snapshot_<Fields, T>(ECG_LOAD(T, this));
  }
  /** @brief One load, whose fields can be changed and then stored with write() */
  [[nodiscard, gnu::always_inline]] Draft_ edit() const {
    static_assert((Rules & wo) != 0, "This register is read-only");
    static_assert(!(Rules & read_action), "Reading this register has a side effect (readAction): use draft()");
    if constexpr ((Rules & (ro | blind)) == ro) return Draft_(ECG_LOAD(T, this));
    else return Draft_(Reset);
  }
  /** @brief The reset value, whose fields can be changed and then stored with write(). It makes no access */
  [[nodiscard, gnu::always_inline]] Draft_ draft() const {
    static_assert((Rules & wo) != 0, "This register is read-only");
    return Draft_(Reset);
  }
  /** @brief One store: of what edit() or draft() gave, or of the reset value once a function has assigned fields */
  template <class F> [[gnu::always_inline, gnu::flatten]] void write(F&& assign) {
    static_assert((Rules & wo) != 0, "This register is read-only");
    if constexpr (converts<decltype(&assign), const Draft_*>) {
      ECG_STORE(T, this, ECG_AS(View_, const_cast<Draft_*>(&assign)).before_());
    } else if constexpr (takes<F, Draft_>) {
      Draft_ fields(Reset);
      assign(fields);
      ECG_STORE(T, this, (Forced != 0 ? ECG_AS(View_, &fields).before_() : ECG_AS(View_, &fields).word_));
    } else if constexpr (converts<F, T>) static_assert(never<F>, "write() takes fields: for a number, use write_raw(n)");
    else static_assert(never<F>, "write() takes this register's edit() or draft(), or a function: take the argument as auto&");
  }
  /** @brief One load and one store. Fields that the function does not assign are left alone */
  template <class F> [[gnu::always_inline, gnu::flatten]] void modify(F&& assign) {
    static_assert((Rules & wo) != 0, "This register is read-only");
    static_assert(!(Rules & read_action), "Reading this register has a side effect (readAction): use write()");
    if constexpr (takes<F, Draft_>) {
      Draft_ fields((Rules & (ro | blind)) == ro ? T(ECG_LOAD(T, this)) : Reset);
      assign(fields);
      ECG_STORE(T, this, (Forced != 0 ? ECG_AS(View_, &fields).before_() : ECG_AS(View_, &fields).word_));
    } else static_assert(never<F>, "modify() takes a function that changes its argument: take the argument as auto&");
  }
  /** @brief One store of the reset value */
  template <class = void> [[gnu::always_inline]] void reset() {
    static_assert((Rules & wo) != 0, "This register is read-only");
    ECG_STORE(T, this, Reset);
  }

  /** @brief One load, whatever the SVD file says of access */
  [[gnu::always_inline]] T read_raw() const { return ECG_LOAD(T, this); }
  /** @brief One store, whatever the SVD file says of access */
  [[gnu::always_inline]] void write_raw(T bits) { ECG_STORE(T, this, bits); }
${narrow.join("")}

  template <class V> void operator=(const V&) {
    static_assert(never<V>, "A register cannot be assigned: assign a field, or use write_raw(n)");
  }
${MISTAKES.join("\n")}
};

// A field called edit or draft comes before the function.
template <class Register> struct KeepEdit_ : Register { using Register::Snapshot_::edit; };
template <class Register> struct KeepDraft_ : Register { using Register::Snapshot_::draft; };
`;
}
