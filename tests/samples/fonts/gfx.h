// Größe: 5 × 7
#define WITH_M 0

const uint8_t LettersBitmaps[] PROGMEM = {
    0xF0,                         /* K: a dot of two by two */
    0x84, 0x21, 0x08, 0x43, 0xE0, /* L */
};

const GFXglyph LettersGlyphs[] PROGMEM = {
    {0, 2, 2, 4, 1, -6}, // 0x4B 'K'
    {1, 5, 7, 6, 0, -6}, // 0x4C 'L'
#if (WITH_M)
    {6, 5, 7, 6, 0, -6}, // 0x4D 'M'
#endif
};

const GFXfont Letters PROGMEM = {(uint8_t *)LettersBitmaps, (GFXglyph *)LettersGlyphs,
                                 0x4B, 0x4D, 8};
