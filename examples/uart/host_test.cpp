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
  Uart<mcu_support::regs::uart1> port;
  auto& memory = MockBus::memory;

  port.start(25'000'000, 115'200);
  check(memory[0x40005010] == 217 && memory[0x40005008] == 0b101, "start sets the divider and enables sending");
  check(memory[0xE000E100] == 1u << 3, "the interrupt comes from the instance");

  port.print("hi");
  while (port.is_busy()) port.on_sent();
  check(MockBus::sent == "hi", "each interrupt sends a byte");

  memory[0x4000500C] = 0b11;
  port.on_sent();
  check(memory[0x4000500C] == 0b01, "the handler writes 1 to its own flag only");
  return failures;
}
