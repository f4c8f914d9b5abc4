// An allocator for a program that lives for one call: a free list for each block size, and no merging.
// A block is a 4-byte size followed by an 8-aligned payload.
#include <stdint.h>
#include <string.h>

#define HEADER 4
#define LARGEST_SMALL 512
#define PAGE_BITS 16
// More than a contract's whole memory, and far from overflowing the sums below.
#define LARGEST_REQUEST (1u << 28)
#define BLOCK_SIZE(payload) (((uint32_t *)(payload))[-1])
#define NEXT_FREE(payload) (*(void **)(payload))

extern uint8_t __heap_base[];

static uint8_t *next_payload = __heap_base + 8;
static void *free_lists[LARGEST_SMALL / 8 + 1 + 4 * 32];

// Small blocks come in steps of 8 bytes, large ones in four steps for each doubling.
static inline __attribute__((always_inline)) uint32_t block_size_for(size_t request) {
  uint32_t size = (request + HEADER + 7) & ~7u;
  if (size <= LARGEST_SMALL) return size;
  uint32_t step = 1u << (29 - __builtin_clz(size));
  return (size + step - 1) & -step;
}

static inline __attribute__((always_inline)) void **free_list_for(uint32_t size) {
  if (size <= LARGEST_SMALL) return &free_lists[size / 8];
  uint32_t shift = 29 - __builtin_clz(size);
  return &free_lists[LARGEST_SMALL / 8 + 4 * shift + (size >> shift)];
}

void *malloc(size_t request) {
  if (request > LARGEST_REQUEST) return NULL;
  uint32_t size = block_size_for(request);
  void **list = free_list_for(size);
  uint8_t *payload = *list;
  if (payload) {
    *list = NEXT_FREE(payload);
    return payload;
  }
  payload = next_payload;
  int32_t missing = ((uintptr_t)(payload + size) >> PAGE_BITS) + 1 - __builtin_wasm_memory_size(0);
  if (missing > 0 && __builtin_wasm_memory_grow(0, missing) == (size_t)-1) return NULL;
  next_payload = payload + size;
  BLOCK_SIZE(payload) = size;
  return payload;
}

void free(void *payload) {
  if (!payload) return;
  void **list = free_list_for(BLOCK_SIZE(payload));
  NEXT_FREE(payload) = *list;
  *list = payload;
}

size_t malloc_usable_size(void *payload) {
  return payload ? BLOCK_SIZE(payload) - HEADER : 0;
}

// As QuickJS expects, a request for no bytes frees the block.
void *realloc(void *payload, size_t request) {
  if (!request) {
    free(payload);
    return NULL;
  }
  if (!payload) return malloc(request);
  size_t usable = BLOCK_SIZE(payload) - HEADER;
  if (request <= usable && usable - request <= LARGEST_SMALL + usable / 2) return payload;
  void *moved = malloc(request);
  if (!moved) return NULL;
  memcpy(moved, payload, request < usable ? request : usable);
  free(payload);
  return moved;
}

// A snapshot leaves out runs of zeros, so what is dead must not take up room in it.
void heap_wipe_free_blocks(void) {
  for (size_t index = 0; index < sizeof free_lists / sizeof *free_lists; index++)
    for (uint8_t *payload = free_lists[index]; payload; payload = NEXT_FREE(payload))
      memset(payload + sizeof(void *), 0, BLOCK_SIZE(payload) - HEADER - sizeof(void *));
}
