# What DEMO1.svd leaves unsaid, in the manner of real vendors' files.
_svd: DEMO1.svd

USART1:
  CR1:
    _add:
      M: { description: Length of a word, bitOffset: 12, bitWidth: 1 }
    M:
      M8: [0, 8 data bits]
      M9: [1, 9 data bits]
    "[RTU]E":
      _name: Enable
      Disabled: [0, "Off"]
      Enabled: [1, "On"]
  BRR:
    DIV_Mantissa: [1, 4095]

TIMER:
  _modify:
    COUNT: { access: read-only }
