/* What Python cannot say about the machine: large pages, prefetching, bit scans and a clock that needs no GIL. */
#ifndef ORACLES_MACHINE_H
#define ORACLES_MACHINE_H

#include <stdint.h>
#include <stdlib.h>
#include <string.h>
#include <time.h>

#if defined(__linux__) && !defined(__SANITIZE_ADDRESS__)
#include <sys/mman.h>

/* Random access to a large array is bound by address translation, so such arrays ask for huge pages. */
#define HUGE_PAGE ((size_t)2 << 20)

static inline size_t block_size(size_t wanted) {
    return wanted < HUGE_PAGE ? wanted : (wanted + HUGE_PAGE - 1) & ~(HUGE_PAGE - 1);
}

static inline void block_free(void *block, size_t size) {
    if (size < HUGE_PAGE) free(block);
    else munmap(block, size);
}

/* Both sizes come from block_size. On failure the old block is untouched. */
static inline void *block_grow(void *block, size_t size, size_t larger) {
    if (larger < HUGE_PAGE) return realloc(block, larger);
    void *grown = size < HUGE_PAGE ? mmap(NULL, larger, PROT_READ | PROT_WRITE, MAP_PRIVATE | MAP_ANONYMOUS, -1, 0)
                                   : mremap(block, size, larger, MREMAP_MAYMOVE);
    if (grown == MAP_FAILED) return NULL;
    madvise(grown, larger, MADV_HUGEPAGE);
    if (block && size < HUGE_PAGE) {
        memcpy(grown, block, size);
        free(block);
    }
    return grown;
}
#else
#define block_size(wanted) (wanted)
#define block_free(block, size) free(block)
#define block_grow(block, size, larger) realloc(block, larger)
#endif

#ifdef __GNUC__
#define prefetch_address(address) __builtin_prefetch(address)
#define trailing_zeros(word) __builtin_ctzll(word)
#else
#define prefetch_address(address) ((void)0)
static inline int trailing_zeros(uint64_t word) {
    int count = 0;
    for (; !(word & 1); word >>= 1) count++;
    return count;
}
#endif

/* Eight bytes, the first one lowest, on any byte order. */
static inline uint64_t load_word(const signed char *text) {
    uint64_t word;
    memcpy(&word, text, 8);
#if defined(__BYTE_ORDER__) && __BYTE_ORDER__ == __ORDER_BIG_ENDIAN__
    word = __builtin_bswap64(word);
#endif
    return word;
}

static inline double clock_seconds(void) {
    struct timespec now;
    timespec_get(&now, TIME_UTC);
    return (double)now.tv_sec + 1e-9 * (double)now.tv_nsec;
}

#endif
