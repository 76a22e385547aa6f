/** The C++ of an array of registers or clusters, and of a peripheral's instance. */
export const PERIPHERALS = `template <class Element, size_t Count, unsigned long long Stride> class Array {
  unsigned char bytes[(Count - 1) * Stride + sizeof(Element)];

 public:
  template <class Whole> struct Iterator {
    [[gnu::always_inline]] auto& operator*() const { return (*whole)[index]; }
    [[gnu::always_inline]] void operator++() { ++index; }
    [[gnu::always_inline]] bool operator!=(Iterator other) const { return index != other.index; }
    Whole* whole;
    size_t index;
  };

  Array() = default;
  Array(const Array&) = delete;  // Registers cannot be copied: bind a reference.

  static constexpr size_t size() { return Count; }
  [[gnu::always_inline]] Element& operator[](size_t index) { return as<Element>(bytes + index * size_t(Stride)); }
  [[gnu::always_inline]] const Element& operator[](size_t index) const { return const_cast<Array&>(*this)[index]; }
  [[gnu::always_inline]] Iterator<Array> begin() { return {this, 0}; }
  [[gnu::always_inline]] Iterator<Array> end() { return {this, Count}; }
  [[gnu::always_inline]] Iterator<const Array> begin() const { return {this, 0}; }
  [[gnu::always_inline]] Iterator<const Array> end() const { return {this, Count}; }
};

template <Irq... Lines> class Interrupts {
  static constexpr Irq lines[sizeof...(Lines) + 1] = {Lines..., Irq()};

 public:
  static constexpr size_t size() { return sizeof...(Lines); }
  constexpr Irq operator[](size_t index) const { return lines[index]; }
  constexpr const Irq* begin() const { return lines; }
  constexpr const Irq* end() const { return lines + size(); }
};

// Origin is where the layout starts from the base address: 0, unless the first register is gigabytes away.
template <class Registers, unsigned long long Address, unsigned long long Origin, Irq... Lines> struct Instance {
  using Layout = Registers;
  static constexpr uintptr_t address = uintptr_t(Address);
  static constexpr Interrupts<Lines...> interrupts{};

  [[gnu::always_inline]] static Layout* get() {
    static_assert(address == Address, "This peripheral's address needs a 64-bit target");
    return reinterpret_cast<Layout*>(uintptr_t(Address + Origin));
  }
  [[gnu::always_inline]] Layout* operator->() const { return get(); }
  [[gnu::always_inline]] Layout& operator*() const { return *get(); }
  [[gnu::always_inline]] operator Layout*() const { return get(); }
};
`;
