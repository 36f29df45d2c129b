/* What Python cannot say about the machine: prefetching, bit scans, huge pages and a clock that needs no GIL. */
#ifndef ORACLES_MACHINE_H
#define ORACLES_MACHINE_H

#include <stdint.h>
#include <string.h>
#include <time.h>

#ifdef CYTHON_WITHOUT_ASSERTIONS
#define CHECKING 0
#else
#define CHECKING 1
#endif

#ifdef __GNUC__
/* The empty asm stops GCC from dropping a function that only prefetches, as one without effect. */
#define prefetch_address(address) do { __builtin_prefetch(address); __asm__ volatile(""); } while (0)
#define trailing_zeros(word) __builtin_ctzll(word)
#define bit_parity(word) __builtin_parityll(word)
#else
#define prefetch_address(address) ((void)0)
static inline int trailing_zeros(uint64_t word) {
    int count = 0;
    for (; !(word & 1); word >>= 1) count++;
    return count;
}
static inline int bit_parity(uint64_t word) {
    for (int shift = 32; shift; shift >>= 1) word ^= word >> shift;
    return (int)(word & 1);
}
#endif

/* Huge pages spare a large array most page faults and TLB misses. The advice covers all of the block's pages, since
   realloc must copy a mapping that is split. Smaller blocks would waste too much of their last page. */
#ifdef __linux__
#include <malloc.h>
#include <sys/mman.h>
#include <unistd.h>
#endif
static inline void advise_huge_pages(void *block, size_t bytes) {
#ifdef MADV_HUGEPAGE
    if (bytes >= (size_t)1 << 22) {
        size_t offset = (uintptr_t)block % (size_t)sysconf(_SC_PAGESIZE);
        (void)madvise((void *)((uintptr_t)block - offset), offset + malloc_usable_size(block), MADV_HUGEPAGE);
    }
#endif
}

/* Rows up to this capacity share slabs. The address sanitizer must see each one as a block of its own. */
#ifdef __SANITIZE_ADDRESS__
#define LONGEST_POOLED 0
#else
#define LONGEST_POOLED 64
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

static inline int count_bits(unsigned long long word) {
    word -= word >> 1 & 0x5555555555555555ULL;
    word = (word & 0x3333333333333333ULL) + (word >> 2 & 0x3333333333333333ULL);
    return (int)(((word + (word >> 4)) & 0x0F0F0F0F0F0F0F0FULL) * 0x0101010101010101ULL >> 56);
}

#endif
