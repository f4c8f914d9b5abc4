// The C library's memory functions, rewritten for a machine that charges by the instruction.
// WebAssembly allows unaligned access, so every loop moves whole words.
#include <stddef.h>
#include <stdint.h>

typedef uint64_t __attribute__((aligned(1), may_alias)) word;

#define AT(pointer, index) (((word *)(pointer))[index])
#define EIGHT_TIMES(step) step(0), step(1), step(2), step(3), step(4), step(5), step(6), step(7)

// Copies upwards, which memmove relies on.
void *memcpy(void *target, const void *source, size_t size) {
  uint8_t *to = target;
  const uint8_t *from = source;
#define COPY(index) AT(to, index) = AT(from, index)
  for (; size >= 64; size -= 64, to += 64, from += 64) EIGHT_TIMES(COPY);
  for (; size >= 8; size -= 8, to += 8, from += 8) COPY(0);
  while (size--) *to++ = *from++;
  return target;
}

void *memmove(void *target, const void *source, size_t size) {
  if ((uintptr_t)target - (uintptr_t)source >= size) return memcpy(target, source, size);
  uint8_t *to = target;
  const uint8_t *from = source;
  for (; size >= 8; size -= 8) AT(to + size - 8, 0) = AT(from + size - 8, 0);
  while (size--) to[size] = from[size];
  return target;
}

void *memset(void *target, int byte, size_t size) {
  uint8_t *to = target;
  uint64_t pattern = (uint8_t)byte * 0x0101010101010101ull;
#define FILL(index) AT(to, index) = pattern
  for (; size >= 64; size -= 64, to += 64) EIGHT_TIMES(FILL);
  for (; size >= 8; size -= 8, to += 8) FILL(0);
  while (size--) *to++ = byte;
  return target;
}

int memcmp(const void *left, const void *right, size_t size) {
  const uint8_t *a = left, *b = right;
  for (; size >= 8 && AT(a, 0) == AT(b, 0); size -= 8) a += 8, b += 8;
  for (; size; size--, a++, b++)
    if (*a != *b) return *a - *b;
  return 0;
}
