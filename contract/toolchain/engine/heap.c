// An allocator for a program that lives for one call and pays for each instruction.
// A block is a 4-byte size followed by an 8-aligned payload. Most come from a free list for their size, or else
// from the end of an arena. A huge one, and an arena, is cut from a hole: free space that merges with its neighbours.
#include <stdint.h>
#include <string.h>

#define HEADER 4
#define LARGEST_SMALL 512
#define SMALLEST_HUGE (32 * 1024)
#define ARENA_BYTES (64 * 1024)
#define PAGE_BITS 16
// More than a contract's whole memory, and far from overflowing the sums below.
#define LARGEST_REQUEST (1u << 28)
// Half of a contract's memory, and how much is handed out beyond that between two collections of cycles.
#define CROWDED_BYTES (64 << 20)
#define COLLECT_EVERY_BYTES (16 << 20)
#define IS_FREE 1

#define BLOCK_SIZE(payload) (((uint32_t *)(payload))[-1])
#define NEXT_FREE(payload) (*(uint8_t **)(payload))
#define INLINE static inline __attribute__((always_inline))
#define RARE static __attribute__((noinline, minsize))
#define EACH_LIST(list) for (uint8_t **list = free_lists; list < free_lists + LIST_COUNT; list++)
#define LIST_COUNT (LARGEST_SMALL / 8 + 4 * 16)

extern uint8_t __heap_base[];
#define FIRST_PAYLOAD (__heap_base + 8)

static uint8_t *free_lists[LIST_COUNT];
// In the order of their addresses. None touches another, or the top.
static uint8_t *holes;
static uint8_t *top = FIRST_PAYLOAD;
static uint8_t *arena;
static uint32_t arena_left;
static uint32_t taken_since_collection;

// QuickJS reads and clears this. Most calls end before collecting their cycles would pay.
int heap_wants_collection;

// Small blocks come in steps of 8 bytes, others in four steps for each doubling, of at most 256 kB.
INLINE uint32_t block_size_for(size_t request) {
  uint32_t size = (request + HEADER + 7) & ~7u;
  if (size <= LARGEST_SMALL) return size;
  uint32_t step = size >> 20 ? 1u << 18 : 1u << (29 - __builtin_clz(size));
  return (size + step - 1) & -step;
}

// A size between two steps belongs to the lower one.
INLINE uint8_t **free_list_for(uint32_t size) {
  if (size <= LARGEST_SMALL) return &free_lists[size / 8];
  uint32_t shift = 29 - __builtin_clz(size);
  return &free_lists[LARGEST_SMALL / 8 + 4 * shift + (size >> shift)];
}

// The link to the first hole at or above an address.
RARE uint8_t **link_at(uint8_t *payload) {
  uint8_t **link = &holes;
  while (*link && *link < payload) link = (uint8_t **)*link;
  return link;
}

RARE void add_hole(uint8_t *payload) {
  uint8_t **link = &holes;
  while (*link && *link + BLOCK_SIZE(*link) < payload) link = (uint8_t **)*link;
  if (*link && *link < payload) {
    BLOCK_SIZE(*link) += BLOCK_SIZE(payload);
    payload = *link;
    *link = NEXT_FREE(payload);
  }
  if (*link == payload + BLOCK_SIZE(payload)) {
    BLOCK_SIZE(payload) += BLOCK_SIZE(*link);
    *link = NEXT_FREE(*link);
  }
  if (payload + BLOCK_SIZE(payload) == top) {
    top = payload;
  } else {
    NEXT_FREE(payload) = *link;
    *link = payload;
  }
}

// Cuts a block from the start of a hole, or from the top where the link leads to none.
RARE uint8_t *cut(uint8_t **link, uint32_t size) {
  uint8_t *payload = *link;
  if (payload) {
    uint32_t left = BLOCK_SIZE(payload) - size;
    *link = NEXT_FREE(payload);
    if (left) {
      BLOCK_SIZE(payload + size) = left;
      NEXT_FREE(payload + size) = *link;
      *link = payload + size;
    }
  } else {
    payload = top;
    int32_t missing = ((uintptr_t)(top + size) >> PAGE_BITS) + 1 - __builtin_wasm_memory_size(0);
    if (missing > 0 && __builtin_wasm_memory_grow(0, missing) == (size_t)-1) return NULL;
    top += size;
  }
  BLOCK_SIZE(payload) = size;
  taken_since_collection += size;
  if (taken_since_collection > COLLECT_EVERY_BYTES && (uintptr_t)top > CROWDED_BYTES) {
    taken_since_collection = 0;
    heap_wants_collection = 1;
  }
  return payload;
}

void free(void *payload) {
  if (!payload) return;
  if (BLOCK_SIZE(payload) >= SMALLEST_HUGE) return add_hole(payload);
  uint8_t **list = free_list_for(BLOCK_SIZE(payload));
  NEXT_FREE(payload) = *list;
  *list = payload;
}

RARE void close_arena(void) {
  if (!arena_left) return;
  BLOCK_SIZE(arena) = arena_left;
  arena_left = 0;
  free(arena);
}

RARE void mark_and_empty(uint8_t **list) {
  for (; *list; *list = NEXT_FREE(*list)) BLOCK_SIZE(*list) |= IS_FREE;
}

// The last resort, since it visits every block: makes a hole of each run of free ones.
RARE void merge_free_blocks(void) {
  close_arena();
  EACH_LIST(list) mark_and_empty(list);
  mark_and_empty(&holes);
  uint8_t **last = &holes;
  for (uint8_t *run = FIRST_PAYLOAD; run < top; run += BLOCK_SIZE(run)) {
    uint8_t *end = run;
    while (end < top && BLOCK_SIZE(end) & IS_FREE) end += BLOCK_SIZE(end) - IS_FREE;
    if (end == run) continue;
    BLOCK_SIZE(run) = end - run;
    if (end == top) {
      top = run;
    } else if (end - run <= LARGEST_SMALL) {
      free(run);
    } else {
      *last = run;
      last = (uint8_t **)run;
      *last = NULL;
    }
  }
}

// The lowest free space of at least `least` bytes, and of no more than `most`.
RARE uint8_t *take(uint32_t least, uint32_t most) {
  for (int is_merged = 0;; is_merged = 1) {
    uint8_t **link = &holes;
    while (*link && BLOCK_SIZE(*link) < least) link = (uint8_t **)*link;
    uint8_t *payload = cut(link, *link && BLOCK_SIZE(*link) < most ? BLOCK_SIZE(*link) : most);
    if (payload || is_merged) return payload;
    merge_free_blocks();
  }
}

RARE int open_arena(uint32_t least) {
  close_arena();
  arena = take(least, ARENA_BYTES);
  return arena_left = arena ? BLOCK_SIZE(arena) : 0;
}

void *malloc(size_t request) {
  if (request > LARGEST_REQUEST) return NULL;
  uint32_t size = block_size_for(request);
  if (size >= SMALLEST_HUGE) return take(size, size);
  uint8_t **list = free_list_for(size);
  uint8_t *payload = *list;
  if (payload) {
    *list = NEXT_FREE(payload);
    return payload;
  }
  if (size > arena_left && !open_arena(size)) return NULL;
  payload = arena;
  arena += size;
  arena_left -= size;
  BLOCK_SIZE(payload) = size;
  return payload;
}

size_t malloc_usable_size(void *payload) {
  return payload ? BLOCK_SIZE(payload) - HEADER : 0;
}

// Grows a block into the free space that follows it, so that its old and new size need not fit side by side.
RARE int extend(uint8_t *payload, size_t request) {
  uint8_t *end = payload + BLOCK_SIZE(payload);
  uint32_t more = block_size_for(request) - BLOCK_SIZE(payload);
  uint8_t **link = link_at(end);
  int has_room = end == top || (*link == end && BLOCK_SIZE(end) >= more);
  return has_room && cut(link, more) && (BLOCK_SIZE(payload) += more);
}

// As QuickJS expects, a request for no bytes frees the block.
void *realloc(void *payload, size_t request) {
  if (!request) {
    free(payload);
    return NULL;
  }
  if (!payload) return malloc(request);
  size_t usable = BLOCK_SIZE(payload) - HEADER;
  if (request <= usable) {
    if (usable - request <= LARGEST_SMALL + usable / 2) return payload;
  } else if (usable >= SMALLEST_HUGE && request <= LARGEST_REQUEST && extend(payload, request)) {
    return payload;
  }
  void *moved = malloc(request);
  if (!moved) return NULL;
  memcpy(moved, payload, request < usable ? request : usable);
  free(payload);
  return moved;
}

RARE void wipe(uint8_t *payload) {
  for (; payload; payload = NEXT_FREE(payload))
    memset(payload + sizeof(void *), 0, BLOCK_SIZE(payload) - HEADER - sizeof(void *));
}

// A snapshot leaves out runs of zeros, so what is dead must not take up room in it.
void heap_wipe_free_blocks(void) {
  close_arena();
  EACH_LIST(list) wipe(*list);
  wipe(holes);
  memset(top, 0, (__builtin_wasm_memory_size(0) << PAGE_BITS) - (uintptr_t)top);
}
