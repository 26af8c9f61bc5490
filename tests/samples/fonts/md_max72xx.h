#pragma once
// Größe: 5 × 7
MD_MAX72XX::fontType_t letters[] PROGMEM =
{
  'F', 2, 0, 74, 0, 76, 7,
  0,                          // 74 - 'J'
  5, 127, 8, 20, 34, 65,      // 75 - 'K'
//  3, 127, 64, 64,           // 76 - a narrow 'L'
  5, 127, 64, 64, 64, 64,     // 76 - 'L'
};
