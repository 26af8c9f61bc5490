// Glowline font: tall
#pragma once
#include <stddef.h>
#include <stdint.h>

static const uint8_t font_tall[] = {
    'G', 'L', 2, 9, 1, // mark, version, rows, columns between characters
    0x00, 0x00, 0x4C, 3, 0xFF, 0x00, 0x00, 0x01, 0x01, 0x01, // U+004C 'L'
};
