/** The C++ that moves a register's bits: the bus, and the three things that a field can be a part of. */
export function views(busMacro: string): string {
  return `#ifdef ${busMacro}
using Bus = ${busMacro};
#else
struct Bus {
  template <class T> [[gnu::always_inline]] static T load(uintptr_t at) {
    return *reinterpret_cast<const volatile T*>(at);
  }
  template <class T> [[gnu::always_inline]] static void store(uintptr_t at, T bits) {
    *reinterpret_cast<volatile T*>(at) = bits;
  }
};
#endif

// The bus is a parameter, so that a mock need only be complete where a register is used.
template <class T, class B = Bus> [[gnu::always_inline]] inline T load(const void* at, unsigned skip = 0) {
  return B::template load<T>(reinterpret_cast<uintptr_t>(at) + skip);
}
template <class T, class B = Bus> [[gnu::always_inline]] inline void store(void* at, T bits, unsigned skip = 0) {
  B::template store<T>(reinterpret_cast<uintptr_t>(at) + skip, bits);
}

template <class T> [[gnu::always_inline]] inline T& as(void* object) { return *static_cast<T*>(object); }

template <class T> [[gnu::always_inline]] constexpr T blend(T others, T mask, T bits) {
  return T((others & T(~mask)) | (bits & mask));
}

template <class> inline constexpr bool never = false;

inline constexpr unsigned ro = 1, wo = 2, rw = ro | wo, read_action = 4;
inline constexpr unsigned one_to_clear = 8, one_to_set = 16, one_to_toggle = 32;
inline constexpr unsigned zero_to_clear = 64, zero_to_set = 128, zero_to_toggle = 256;

// A field works on a view: get() reads, before() gives what a write starts from, and put() writes.

// The register itself, whose address is this. A write gives the Forced bits that it does not name their Idle value.
template <class T, unsigned Rules, T Forced, T Idle> struct Live {
  using Word = T;
  Live() = default;
  Live(const Live&) = delete;  // A register cannot be copied: bind a reference, or call read().

  [[gnu::always_inline]] T get() const { return load<T>(this); }
  template <T Named> [[gnu::always_inline]] T before() const {
    static_assert(!(Rules & read_action), "Reading this register has a side effect (readAction): use write()");
    if constexpr (T(Forced | Named) == T(~T(0))) return 0;
    else return get();
  }
  [[gnu::always_inline]] void put(T old, T mask, T bits) {
    store<T>(this, T((old & T(~(Forced | mask))) | blend<T>(Idle, mask, bits)));
  }

  unsigned char bytes[sizeof(T)];
};

// What read() loaded.
template <class T> struct Loaded {
  using Word = T;

  [[gnu::always_inline]] T get() const { return word; }
  template <T> [[gnu::always_inline]] T before() const { return word; }
  void put(T, T, T) { static_assert(never<T>, "This is a copy from read(): use modify() to change the register"); }

  T word;
};

// What write() or modify() is about to store. Fields still read as they were loaded, pending flags included.
template <class T> struct Pending {
  using Word = T;
  Pending() = default;
  Pending(const Pending&) = delete;  // Changes to a copy would be lost: take the argument as auto&.

  [[gnu::always_inline]] T get() const { return seen; }
  template <T> [[gnu::always_inline]] T before() const { return seen; }
  [[gnu::always_inline]] void put(T, T mask, T bits) {
    seen = blend<T>(seen, mask, bits);
    next = blend<T>(next, mask, bits);
  }

  T seen, next;
};

// One of those, moved down by a number of bits that is known only at run time.
template <class View> struct Shifted {
  using Word = typename View::Word;

  [[gnu::always_inline]] Word get() const { return Word(view->get() >> shift); }
  template <Word> [[gnu::always_inline]] Word before() const { return view->template before<0>(); }
  [[gnu::always_inline]] void put(Word old, Word mask, Word bits) {
    view->put(old, Word(mask << shift), Word(bits << shift));
  }

  View* view;
  unsigned shift;
};

template <class View> constexpr unsigned shift_of(const View&) { return 0; }
template <class View> constexpr unsigned shift_of(const Shifted<View>& view) { return view.shift; }
`;
}
