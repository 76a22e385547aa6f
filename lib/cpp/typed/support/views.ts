/** The C++ that moves a register's bits: the bus, and the things that a field can be a part of. */
export function views(busMacro: string): string {
  return `// An unoptimised build gives each argument of each call a place on the stack, even when it inlines the call. So the
// layers here are few, and the lowest is a pair of macros. Debug information lists every member function of every field
// unless it is a template, so most are.
#ifdef ${busMacro}
// It depends on a parameter, so that a mock need only be complete where a register is used.
template <class> struct Mock { using Type = Bus; };
#define ECG_LOAD(T, at) Mock<T>::Type::template load<T>(reinterpret_cast<uintptr_t>(at))
#define ECG_STORE(T, at, bits) Mock<T>::Type::template store<T>(reinterpret_cast<uintptr_t>(at), bits)
#else
#define ECG_LOAD(T, at) (*reinterpret_cast<const volatile T*>(reinterpret_cast<uintptr_t>(at)))
#define ECG_STORE(T, at, bits) void(*reinterpret_cast<volatile T*>(reinterpret_cast<uintptr_t>(at)) = bits)
#endif
#define ECG_AS(T, object) (*static_cast<T*>(static_cast<void*>(object)))

template <class T> [[gnu::always_inline]] inline T load(uintptr_t at) { return ECG_LOAD(T, at); }
template <class T> [[gnu::always_inline]] inline void store(uintptr_t at, T bits) { ECG_STORE(T, at, bits); }

inline constexpr unsigned ro = 1, wo = 2, rw = ro | wo, read_action = 4, blind = 512;
inline constexpr unsigned one_to_clear = 8, one_to_set = 16, one_to_toggle = 32;
inline constexpr unsigned zero_to_clear = 64, zero_to_set = 128, zero_to_toggle = 256;
inline constexpr unsigned patterns = 1024, comparable = 2048;

// A field works on a view. get_() reads. put_<Mask>() writes some bits; or else before_() gives what a write starts from,
// and put_() finishes it. A write gives the Forced bits that it does not name their Idle value.

// The register itself, whose address is this.
template <class T, unsigned Rules, T Forced, T Idle> struct Live_ {
  using Word_ = T;
  Live_() = default;
  Live_(const Live_&) = delete;  // A register cannot be copied: bind a reference, or call read().

  [[gnu::always_inline]] T get_() const { return ECG_LOAD(T, this); }
  template <T Mask> [[gnu::always_inline]] void put_(T bits) {
    static_assert(may_load_, "Reading this register has a side effect (readAction): use write()");
    if constexpr (T(~(Forced | Mask)) == 0) ECG_STORE(T, this, T((Idle & ~Mask) | (bits & Mask)));
    else ECG_STORE(T, this, T((ECG_LOAD(T, this) & T(~(Forced | Mask))) | ((Idle & ~Mask) | (bits & Mask))));
  }
  [[gnu::always_inline]] T before_() const {
    static_assert(may_load_, "Reading this register has a side effect (readAction): use write()");
    if constexpr (T(~Forced) == 0) return Idle;
    else return T((ECG_LOAD(T, this) & T(~Forced)) | Idle);
  }
  [[gnu::always_inline]] void put_(T old, T mask, T bits) { ECG_STORE(T, this, T((old & T(~mask)) | (bits & mask))); }

  static constexpr bool may_load_ = !(Rules & read_action) || T(~Forced) == 0;
  unsigned char bytes_[sizeof(T)];
};

// What read() loaded.
template <class T> struct Loaded_ {
  using Word_ = T;

  [[gnu::always_inline]] T get_() const { return word_; }
  template <T> void put_(T) { put_(0, 0, 0); }
  [[gnu::always_inline]] T before_() const { return word_; }
  void put_(T, T, T) { static_assert(never<T>, "This is a copy from read(): use edit() or modify() to change the register"); }

  T word_;
};

// What is about to be stored. Fields still read as they were loaded, pending flags included.
template <class T, T Forced, T Idle> struct Pending_ {
  using Word_ = T;
  Pending_() = default;
  Pending_(const Pending_&) = delete;  // Changes to a copy would be lost: take the argument as auto&.

  [[gnu::always_inline]] T get_() const { return word_; }
  template <T Mask> [[gnu::always_inline]] void put_(T bits) {
    word_ = T((word_ & T(~Mask)) | (bits & Mask));
    if constexpr ((Forced & Mask) != 0) unnamed_ &= T(~Mask);
  }
  [[gnu::always_inline]] T before_() const { return T((word_ & T(~unnamed_)) | (Idle & unnamed_)); }
  [[gnu::always_inline]] void put_(T, T mask, T bits) {
    word_ = T((word_ & T(~mask)) | (bits & mask));
    unnamed_ &= T(~mask);
  }

  T word_, unnamed_;
};

// One of those, moved down by a number of bits that is known only at run time.
template <class View> struct Shifted_ {
  using Word_ = typename View::Word_;

  [[gnu::always_inline]] Word_ get_() const { return Word_(view_->get_() >> shift_); }
  template <Word_ Mask> [[gnu::always_inline]] void put_(Word_ bits) { put_(view_->before_(), Mask, bits); }
  [[gnu::always_inline]] Word_ before_() const { return view_->before_(); }
  [[gnu::always_inline]] void put_(Word_ old, Word_ mask, Word_ bits) {
    view_->put_(old, Word_(mask << shift_), Word_(bits << shift_));
  }

  View* view_;
  unsigned shift_;
};

template <class View> constexpr unsigned shift_of(const View&) { return 0; }
template <class View> constexpr unsigned shift_of(const Shifted_<View>& view) { return view.shift_; }
`;
}

/** What takes the macros back, after the last code that needs them. */
export const END_OF_VIEWS = "#undef ECG_LOAD\n#undef ECG_STORE\n#undef ECG_AS\n";
