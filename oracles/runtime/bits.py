"""Bit scans of a word that is not negative: the interpreted twin of bits.pxd."""


def trailing_zeros(word: int) -> int:
    return (word & -word).bit_length() - 1


def bit_parity(word: int) -> int:
    return word.bit_count() & 1


def bit(place: int) -> int:
    return 1 << place


def count_bits(word: int) -> int:
    return word.bit_count()
