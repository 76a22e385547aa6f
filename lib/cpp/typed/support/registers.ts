/** The C++ of a register. Each name in these classes is one that a field cannot have, so they have few. */
export function registers(bigEndian: boolean): string {
  const lowBits = (bytes: number): string => bigEndian ? `, sizeof(T) - ${bytes}` : "";
  const narrow = [8, 16].map((bits) => `
  /** @brief One ${bits}-bit load of the register's lowest bits, as some FIFOs need */
  [[gnu::always_inline]] uint${bits}_t read_raw${bits}() const {
    static_assert(sizeof(T) >= ${bits / 8}, "This register is narrower than that");
    return load<uint${bits}_t>(this${lowBits(bits / 8)});
  }
  /** @brief One ${bits}-bit store to the register's lowest bits, as some FIFOs need */
  [[gnu::always_inline]] void write_raw${bits}(uint${bits}_t bits) {
    static_assert(sizeof(T) >= ${bits / 8}, "This register is narrower than that");
    store<uint${bits}_t>(this, bits${lowBits(bits / 8)});
  }`);

  return `template <template <class> class Fields, class T> struct Snapshot_ : Fields<Loaded<T>> {
  [[gnu::always_inline]] explicit Snapshot_(T word = 0) { as<Loaded<T>>(this).word = word; }
  Snapshot_(const Snapshot_&) = default;
  [[gnu::always_inline]] Snapshot_& operator=(const Snapshot_& other) {
    as<Loaded<T>>(this).word = other.read_raw();
    return *this;
  }
  /** @brief All the bits that were loaded */
  [[gnu::always_inline]] T read_raw() const { return as<Loaded<T>>(const_cast<Snapshot_*>(this)).word; }
};

template <template <class> class Fields, class T> struct Draft_ : Fields<Pending<T>> {
  [[gnu::always_inline]] Draft_(T seen, T next) {
    as<Pending<T>>(this).seen = seen;
    as<Pending<T>>(this).next = next;
  }
};

template <template <class> class Fields, class T, T Reset, unsigned Rules = rw, T Forced = 0, T Idle = 0>
struct Register_ : Fields<Live<T, Rules, Forced, Idle>> {
  static constexpr T reset_value = Reset;

  /** @brief One load, whose fields can then be read at leisure */
  [[gnu::always_inline]] Snapshot_<Fields, T> read() const {
    static_assert((Rules & ro) != 0, "This register is write-only");
    return Snapshot_<Fields, T>(read_raw());
  }
  /** @brief One store. Fields that the function does not assign get their reset value, or one that does nothing */
  template <class F> [[gnu::always_inline, gnu::flatten]] void write(F&& assign) {
    static_assert((Rules & wo) != 0, "This register is read-only");
    Draft_<Fields, T> draft(Reset, blend<T>(Reset, Forced, Idle));
    assign(draft);
    write_raw(as<Pending<T>>(&draft).next);
  }
  /** @brief One load and one store. Fields that the function does not assign are left alone */
  template <class F> [[gnu::always_inline, gnu::flatten]] void modify(F&& assign) {
    static_assert((Rules & wo) != 0, "This register is read-only");
    static_assert(!(Rules & read_action), "Reading this register has a side effect (readAction): use write()");
    const T old = (Rules & ro) != 0 ? read_raw() : Reset;
    Draft_<Fields, T> draft(old, blend<T>(old, Forced, Idle));
    assign(draft);
    write_raw(as<Pending<T>>(&draft).next);
  }
  /** @brief One store of the reset value */
  [[gnu::always_inline]] void reset() {
    static_assert((Rules & wo) != 0, "This register is read-only");
    write_raw(Reset);
  }

  /** @brief One load, whatever the SVD file says of access */
  [[gnu::always_inline]] T read_raw() const { return load<T>(this); }
  /** @brief One store, whatever the SVD file says of access */
  [[gnu::always_inline]] void write_raw(T bits) { store<T>(this, bits); }
${narrow.join("")}
};
`;
}
