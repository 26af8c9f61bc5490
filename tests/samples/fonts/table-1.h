// Glowline font: letters
#pragma once
#include <stddef.h>
#include <stdint.h>

// For each character: its Unicode number in three bytes, its width, and its columns from the
// left, with the top row in bit 0.
static const uint8_t font_letters[] = {
    'G', 'L', 1, 8, 1, // mark, version, rows, columns between characters
    0x00, 0x00, 0x2C, 2, 0x80, 0x60, // U+002C ','
    0x00, 0x00, 0x4C, 5, 0x7F, 0x40, 0x40, 0x40, 0x40, // U+004C 'L'
    0x00, 0x00, 0xB0, 3, 0x00, 0x03, 0x03, // U+00B0 '°'
};

// Points at the character's width, which its columns follow. NULL if the font lacks it.
static inline const uint8_t *font_letters_glyph(uint32_t code) {
    for (const uint8_t *at = font_letters + 5; at < font_letters + sizeof font_letters; at += 4 + at[3]) {
        if (((uint32_t)at[0] << 16 | (uint32_t)at[1] << 8 | at[2]) == code) return at + 3;
    }
    return NULL;
}
