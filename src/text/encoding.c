#include "text/encoding.h"

enum { BYTE_ORDER_MARK = 0xFEFF, REPLACEMENT = 0xFFFD, LAST_CHARACTER = 0x10FFFF };

typedef struct {
    size_t width;
    bool big_endian;
} wide_encoding;

static bool is_character(uint32_t c)
{
    return c <= LAST_CHARACTER && (c < 0xD800 || c > 0xDFFF);
}

void append_character(buffer *out, uint32_t c)
{
    static const unsigned char LEAD[] = {0x00, 0xC0, 0xE0, 0xF0};
    int tail = (c >= 0x80) + (c >= 0x800) + (c >= 0x10000);
    unsigned char *bytes = (unsigned char *)buffer_reserve(out, 4);
    bytes[0] = (unsigned char)(LEAD[tail] | c >> (6 * tail));
    for (int i = 1; i <= tail; i++)
        bytes[i] = 0x80 | (c >> (6 * (tail - i)) & 0x3F);
    out->length += (size_t)tail + 1;
}

static uint32_t unit_at(const char *bytes, wide_encoding encoding)
{
    uint32_t unit = 0;
    for (size_t i = 0; i < encoding.width; i++)
        unit = unit << 8 | (unsigned char)bytes[encoding.big_endian ? i : encoding.width - 1 - i];
    return unit;
}

/* A byte-order mark decides. Without one, the right reading is the one with most ASCII. */
static size_t plausibility(const char *bytes, size_t length, wide_encoding encoding)
{
    if (length < encoding.width)
        return 0;
    if (unit_at(bytes, encoding) == BYTE_ORDER_MARK)
        return SIZE_MAX;
    size_t ascii_bytes = 0;
    for (size_t i = 0; i + encoding.width <= length; i += encoding.width) {
        uint32_t unit = unit_at(bytes + i, encoding);
        ascii_bytes += unit > 0 && unit < 0x80 ? encoding.width : 0;
    }
    /* A stray zero byte in 8-bit text is not evidence. */
    return ascii_bytes > 2 || ascii_bytes == length ? ascii_bytes : 0;
}

static void transcode(buffer *out, const char *bytes, size_t length, wide_encoding encoding)
{
    for (size_t i = 0; i < length; i += encoding.width) {
        uint32_t c = i + encoding.width <= length ? unit_at(bytes + i, encoding) : REPLACEMENT;
        if (encoding.width == 2 && (c & 0xFC00) == 0xD800 && i + 4 <= length) {
            uint32_t low = unit_at(bytes + i + 2, encoding);
            if ((low & 0xFC00) == 0xDC00) {
                c = 0x10000 + ((c & 0x3FF) << 10 | (low & 0x3FF));
                i += 2;
            }
        }
        append_character(out, is_character(c) ? c : REPLACEMENT);
    }
}

bool transcode_wide(buffer *out, const char *bytes, size_t length)
{
    /* UTF-32 comes first, since its little-endian mark begins with that of UTF-16. */
    static const wide_encoding ENCODINGS[] = {{4, false}, {4, true}, {2, false}, {2, true}};
    if (length < 2 || ((unsigned char)bytes[0] < 0xFE && memchr(bytes, 0, length) == NULL))
        return false;
    size_t best = 0, best_score = 0;
    for (size_t i = 0; i < sizeof ENCODINGS / sizeof *ENCODINGS; i++) {
        size_t score = plausibility(bytes, length, ENCODINGS[i]);
        if (score > best_score) {
            best = i;
            best_score = score;
        }
    }
    if (best_score > 0)
        transcode(out, bytes, length, ENCODINGS[best]);
    return best_score > 0;
}

/* The length of the valid sequence of several bytes here, or 0. */
static int decode_utf8(uint32_t *c, const unsigned char *bytes, ptrdiff_t available)
{
    static const uint32_t LEAST[] = {0, 0, 0x80, 0x800, 0x10000};
    int length = bytes[0] >= 0xF0 ? 4 : bytes[0] >= 0xE0 ? 3 : 2;
    if (bytes[0] < 0xC0 || bytes[0] > 0xF4 || length > available)
        return 0;
    *c = bytes[0] & (0x7Fu >> length);
    for (int i = 1; i < length; i++) {
        if ((bytes[i] & 0xC0) != 0x80)
            return 0;
        *c = *c << 6 | (bytes[i] & 0x3F);
    }
    return *c >= LEAST[length] && is_character(*c) ? length : 0;
}

/* Windows-1252 is Latin-1 apart from 0x80 to 0x9F, where only these can be part of a formula. */
static uint32_t decode_windows_1252(unsigned char byte)
{
    switch (byte) {
    case 0x88:
        return 0x02C6;
    case 0x95:
        return 0x2022;
    case 0x96:
        return 0x2013;
    case 0x97:
        return 0x2014;
    default:
        return byte < 0xA0 ? REPLACEMENT : byte;
    }
}

uint32_t next_character(const char **at, const char *end)
{
    const unsigned char *bytes = (const unsigned char *)*at;
    uint32_t c = bytes[0];
    int length = c < 0x80 ? 1 : decode_utf8(&c, bytes, end - *at);
    if (length == 0) {
        c = decode_windows_1252(bytes[0]);
        length = 1;
    }
    *at += length;
    if (c == '\r' && *at < end && **at == '\n')
        ++*at;
    return (c >= '\v' && c <= '\r') || c == 0x85 || c == 0x2028 || c == 0x2029 ? '\n' : c;
}
