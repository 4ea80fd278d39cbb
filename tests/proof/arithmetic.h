/* What WP does not know about bits and wrapping. It takes these as axioms, and arithmetic.py proves
 * each from this very text, with Z3 on bit vectors. */
#include <stdint.h>

/* clang-format off */
/*@ axiomatic Arithmetic {
  axiom shift_up: \forall uint32_t x, s; s <= 4 ==>
      (x << s) == (s == 0 ? x : s == 1 ? 2 * x : s == 2 ? 4 * x : s == 3 ? 8 * x : 16 * x);
  axiom shift_down_8: \forall uint32_t x; (x >> 8) == x / 256;
  axiom shift_down_16: \forall uint32_t x; (x >> 16) == x / 65536;
  axiom one_byte: \forall uint32_t x; (x & 0xFFFFFF00) == 0 ==> x < 256;
  axiom two_bytes: \forall uint32_t x; (x & 0xFFFF0000) == 0 ==> x < 65536;
  axiom no_more_bytes: \forall uint32_t x; x < 65536 ==> (x & 0xFFFF0000) == 0;
  axiom round_up: \forall uint32_t x; (x | 3) == x / 4 * 4 + 3;
  axiom odd: \forall uint32_t x; (x | 1) != 0;
  axiom mask: \forall uint32_t x, y; 0 <= (x & y) && (x & y) <= x && (x & y) <= y;
  axiom below_bit_4: \forall uint32_t x; x < 16 ==> (x & 16) == 0;
  axiom differ: \forall uint32_t x, y; x != y ==> (uint32_t)(x ^ y) != 0;
  axiom wrap: \forall uint32_t x; x == 0 ==> (uint32_t)(x - 1) == 4294967295;
} */
