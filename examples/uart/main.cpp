#include "regs.h"
#include "uart.h"

using mcu_support::regs::Mcu;

template <class Port>
void greet(const char* text) {
  Port::start(25'000'000, 115'200);
  Port::print(text);
}

void firmware_main() {
  greet<Uart<Mcu, Mcu::uart0>>("Hello from UART0\n");
  greet<Uart<Mcu, Mcu::uart1>>("Hello from UART1\n");
}
