/* Where the parts of a reference lie:
 *     | header | 64 zero bits, then the packed text | entries | alphabet | CRC |
 * Later letters lie in higher bits. So the words that end at two positions compare as numbers in
 * colexicographic order. A prefix that runs out reads as zeros. */
#ifndef SSS_REFERENCE_LAYOUT_H
#define SSS_REFERENCE_LAYOUT_H

#include "../base/bits.h"
#include "../base/stored.h"

#define REFERENCE_MAGIC 0x52535353U /* "SSSR" */
#define REFERENCE_SIGMA_AT 6U
#define REFERENCE_LENGTH_AT 8U
#define REFERENCE_COUNT_AT 12U
#define REFERENCE_TEXT_AT 16U
#define TEXT_ZERO_BYTES 8U

#define WORD_BITS 32U

SSS_INLINE uint32_t reference_sigma(const uint8_t *bytes)
{
    return load16(&bytes[REFERENCE_SIGMA_AT]);
}

SSS_INLINE uint32_t reference_length(const uint8_t *bytes)
{
    return load32(&bytes[REFERENCE_LENGTH_AT]);
}

SSS_INLINE uint32_t reference_count(const uint8_t *bytes)
{
    return load32(&bytes[REFERENCE_COUNT_AT]);
}

/* A letter has 2^shift bits. */
SSS_INLINE uint32_t letter_shift(uint32_t sigma)
{
    return SSS_LETTER_SHIFT_(sigma);
}

SSS_INLINE uint32_t entry_bytes(uint32_t length)
{
    return SSS_ENTRY_BYTES_(length);
}

SSS_INLINE uint32_t entries_at(uint32_t length, uint32_t sigma)
{
    return REFERENCE_TEXT_AT + SSS_TEXT_BYTES_(length, sigma);
}

/* It fits 32 bits for every valid length and count. */
SSS_INLINE uint32_t reference_size(uint32_t length, uint32_t sigma, uint32_t count)
{
    return SSS_REFERENCE_BYTES_(length, sigma, count);
}

SSS_INLINE uint32_t entry_of_width(const uint8_t *entries, uint32_t width, uint32_t rank)
{
    return (width == 2U) ? load16(&entries[(size_t)rank * 2U])
                         : load32(&entries[(size_t)rank * 4U]);
}

SSS_INLINE uint32_t entry_at(const uint8_t *entries, uint32_t length, uint32_t rank)
{
    return entry_of_width(entries, entry_bytes(length), rank);
}

/* An open reference points past its header, at the zeros, since most reads are of the text. */
SSS_INLINE const uint8_t *header_of(const sss_reference_t *reference)
{
    return reference->text_ - REFERENCE_TEXT_AT;
}

/* The byte that holds a bit of the text. */
SSS_INLINE size_t text_byte_at(uint32_t bit)
{
    return TEXT_ZERO_BYTES + (size_t)(bit / 8U);
}

/* The letter after the first `count`. */
SSS_INLINE uint32_t text_letter(const uint8_t *text, uint32_t count, uint32_t shift)
{
    const uint32_t bit = count << shift;
    return ((uint32_t)text[text_byte_at(bit)] >> (bit % 8U)) & bits_before(bits_only(shift));
}

/* A word of the text: of its first `end` bits, the 32 that come before the last `skipped`. That is
 * a multiple of 32, and no more than end + 32. */
SSS_INLINE uint32_t text_word(const uint8_t *text, uint32_t end, uint32_t skipped)
{
    const uint8_t *const at = &text[(size_t)(end / WORD_BITS) * 4U];
    const uint32_t back = skipped / WORD_BITS;
    const ptrdiff_t word = 1 - (ptrdiff_t)back;
    const uint32_t spill = end % WORD_BITS;
    return (load32_at(at, word) >> spill) | ((load32_at(at, word + 1) << 1U) << (31U - spill));
}

#endif
