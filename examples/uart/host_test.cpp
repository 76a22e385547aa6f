// Runs the driver on the host, against a bus that is only a map.
#include <cstdint>
#include <cstdio>
#include <map>
#include <string>

struct MockBus {
  static inline std::map<uintptr_t, uint32_t> memory;
  static inline std::string sent;

  template <class T> static T load(uintptr_t address) { return static_cast<T>(memory[address]); }
  template <class T> static void store(uintptr_t address, T value) {
    memory[address] = value;
    if (address == 0x40005000) sent += static_cast<char>(value);
  }
};

#define MCU_SUPPORT_BUS MockBus
#include "regs.h"
#include "uart.h"

static int failures = 0;

static void check(bool holds, const char* what) {
  std::printf("%s: %s\n", holds ? "ok" : "FAILED", what);
  failures += !holds;
}

int main() {
  using mcu_support::regs::Mcu;
  using Port = Uart<Mcu, Mcu::uart1>;
  auto& memory = MockBus::memory;

  Port::start(25'000'000, 115'200);
  check(memory[0x40005010] == 217 && memory[0x40005008] == 0b11, "start sets the divider and enables both ways");

  Port::print("hi");
  check(MockBus::sent == "hi", "print sends each byte");

  memory[0x40005004] = 0b1100;
  check(Port::take_overrun() && memory[0x40005004] == 0b1000, "take_overrun writes 1 to its own flag only");

  Port::enable_receive_interrupt();
  check(memory[0xE000E100] == 1u << 2, "the interrupt comes from the instance");
  return failures;
}
