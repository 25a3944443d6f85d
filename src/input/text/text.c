#include "input/text/text.h"

#include <errno.h>
#include <stdarg.h>
#include <stdint.h>
#include <stdlib.h>
#include <string.h>

enum { END = -1, DROPPED = -2, REPLACEMENT = 0xFFFD };

bool text_refuse(baryrad_failure why, const char *name, size_t line, const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    baryrad_vfail(why, BARYRAD_BAD_INPUT, format, arguments);
    va_end(arguments);
    return line ? baryrad_fail_in(why, "%s:%zu", name, line) : baryrad_fail_in(why, "%s", name);
}

/* ---- Bytes to characters ---- */

/* Tops up the block to hold a whole character, if the file has one. Returns the bytes at hand. */
static size_t fill(text_reader *text) {
    const size_t left = text->end - text->at;
    if (left >= 4 || text->ended || text->read_error)
        return left;
    memmove(text->block, text->block + text->at, left);
    const size_t room = sizeof text->block - left;
    const size_t added = text->file ? fread(text->block + left, 1, room, text->file)
                                    : text->source(text->context, text->block + left, room);
    if (text->file && ferror(text->file))
        text->read_error = errno;
    text->ended = added < room;
    text->bytes_read += added;
    text->at = 0;
    text->end = left + added;
    return text->end;
}

static int32_t take_utf8(text_reader *text, size_t available) {
    static const int32_t least[] = {0, 0x80, 0x800, 0x10000};
    const unsigned char *bytes = text->block + text->at++;
    if (bytes[0] < 0xC0 || bytes[0] > 0xF4)
        return bytes[0];
    const size_t more = bytes[0] >= 0xF0 ? 3 : bytes[0] >= 0xE0 ? 2 : 1;
    int32_t code = bytes[0] & 0x3F >> more;
    for (size_t i = 1; i <= more; i++) {
        if (i >= available || (bytes[i] & 0xC0) != 0x80)
            return bytes[0];
        code = code << 6 | (bytes[i] & 0x3F);
    }
    if (code < least[more])
        return bytes[0];
    text->at += more;
    return code;
}

static uint32_t unit_at(const text_reader *text, size_t at) {
    uint32_t code = 0;
    for (int i = 0; i < text->unit; i++)
        code = code << 8 | text->block[at + (size_t)(text->big_endian ? i : text->unit - 1 - i)];
    return code;
}

static int32_t take_wide(text_reader *text, size_t available) {
    if (available < (size_t)text->unit) {
        text->at = text->end;
        return REPLACEMENT;
    }
    const uint32_t code = unit_at(text, text->at);
    text->at += (size_t)text->unit;
    if (text->unit == 2 && available >= 4 && code >> 10 == 0xD800 >> 10) {
        const uint32_t low = unit_at(text, text->at);
        if (low >> 10 == 0xDC00 >> 10) {
            text->at += 2;
            return (int32_t)(0x10000 + ((code & 0x3FF) << 10 | (low & 0x3FF)));
        }
    }
    return code > INT32_MAX ? REPLACEMENT : (int32_t)code;
}

static int32_t plain_form(int32_t code) {
    if (code >= ' ' && code < 0x80)
        return code;
    /* 0x1A is the end-of-file mark of DOS. */
    if (code == '\f' || code == '\v' || code == 0x1A || code == 0xA0 || (code >= 0x2000 && code <= 0x200A) ||
        code == 0x202F || code == 0x3000)
        return ' ';
    /* 0x96 is the en dash of the Windows code pages. */
    if (code == 0x2212 || (code >= 0x2010 && code <= 0x2013) || code == 0x96)
        return '-';
    /* Full-width forms, but not the commas, semicolons and quotation marks of East Asian prose. */
    if (code > 0xFF00 && code <= 0xFF5E && !strchr(",;|\"#", code - 0xFEE0))
        return code - 0xFEE0;
    if (code == 0xFEFF || code == 0x2060 || (code >= 0x200B && code <= 0x200F) ||
        (code >= 0x202A && code <= 0x202E) || (code >= 0x2066 && code <= 0x2069))
        return DROPPED;
    return code > 0x10FFFF || (code >= 0xD800 && code <= 0xDFFF) ? REPLACEMENT : code;
}

/* The next character, with every line end as one '\n'. */
static int32_t take_character(text_reader *text) {
    for (;;) {
        const size_t available = fill(text);
        if (available == 0)
            return END;
        const int32_t code = text->unit == 1 ? take_utf8(text, available) : take_wide(text, available);
        const bool ends_crlf = code == '\n' && text->after_return;
        text->after_return = code == '\r';
        if (!ends_crlf)
            return code == '\r' ? '\n' : plain_form(code);
    }
}

/* ---- Opening ---- */

static bool starts_with(const text_reader *text, const char *bytes, size_t length) {
    return text->end >= length && memcmp(text->block, bytes, length) == 0;
}

/* Without a mark, wide text shows by where its ASCII characters leave zero bytes. */
static void find_encoding(text_reader *text) {
    size_t zeros[4] = {0};
    for (size_t i = 0; i < text->end; i++)
        zeros[i % 4] += text->block[i] == 0;
    const size_t even = zeros[0] + zeros[2], odd = zeros[1] + zeros[3], words = text->end / 4;
    const bool marked = starts_with(text, "\xFF\xFE", 2) || starts_with(text, "\xFE\xFF", 2);
    const bool lopsided = even + odd > 1 + words / 4 && (even > 8 * odd || odd > 8 * even);
    if (words > 0 && (zeros[0] >= words) != (zeros[3] >= words) && zeros[1] + zeros[2] > words) {
        text->unit = 4;
        text->big_endian = zeros[0] >= words;
    } else if (marked || lopsided) {
        text->unit = 2;
        text->big_endian = marked ? text->block[0] == 0xFE : even > odd;
    }
}

static bool check_not_binary(const text_reader *text, baryrad_failure why) {
    static const struct {
        const char *start, *advice;
    } kinds[] = {
        {"\x89HDF\r\n\x1A\n",
         "an HDF5 file, not text. Check the order of the arguments; a table cannot be piped"},
        {"PK\x03\x04", "a spreadsheet or a zip archive, not text. Save it as CSV or plain text"},
        {"\xD0\xCF\x11\xE0", "a spreadsheet or a document, not text. Save it as CSV or plain text"},
        {"\x1F\x8B", "compressed. Unpack it, or pipe it through zcat"},
    };
    for (size_t i = 0; i < sizeof kinds / sizeof *kinds; i++)
        if (starts_with(text, kinds[i].start, strlen(kinds[i].start)))
            return text_refuse(why, text->name, 0, "this is %s", kinds[i].advice);
    return true;
}

static bool check_read(const text_reader *text, baryrad_failure why) {
    return !text->read_error ||
           baryrad_fail(why, text->read_error == EISDIR ? BARYRAD_BAD_INPUT : BARYRAD_FAILED,
                        "%s: cannot read it: %s", text->name, strerror(text->read_error));
}

static bool read_start(text_reader *text, baryrad_failure why) {
    fill(text);
    find_encoding(text);
    if (check_read(text, why) && check_not_binary(text, why))
        return true;
    text_close(text);
    return false;
}

static bool start(text_reader *text, FILE *file, const char *name, baryrad_failure why) {
    *text = (text_reader){.name = name, .file = file, .unit = 1};
    return file ? read_start(text, why) : text_refuse(why, name, 0, "cannot open it: %s", strerror(errno));
}

bool text_open_source(text_reader *text, text_source source, void *context, const char *name,
                      baryrad_failure why) {
    *text = (text_reader){.name = name, .source = source, .context = context, .unit = 1};
    return read_start(text, why);
}

bool text_open(text_reader *text, const char *path, baryrad_failure why) {
    if (strcmp(path, "-") == 0)
        return start(text, stdin, "standard input", why);
    return start(text, fopen(path, "rb"), path, why);
}

bool text_open_memory(text_reader *text, const char *content, const char *name, baryrad_failure why) {
    const char *bytes = *content ? content : "\n"; /* fmemopen may refuse a size of 0 */
    return start(text, fmemopen((void *)bytes, strlen(bytes), "r"), name, why);
}

void text_close(text_reader *text) {
    if (text->file && text->file != stdin)
        fclose(text->file);
    free(text->line);
    text->file = NULL;
    text->line = NULL;
}

/* ---- Lines ---- */

/* Makes room for one more character and the terminator. */
static bool reserve(text_reader *text, baryrad_failure why) {
    if (text->length + 5 <= text->capacity)
        return true;
    const size_t capacity = text->capacity ? 2 * text->capacity : 256;
    char *line = realloc(text->line, capacity);
    if (!line)
        return baryrad_fail(why, BARYRAD_FAILED, "%s: out of memory", text->name);
    text->line = line;
    text->capacity = capacity;
    return true;
}

static void put_utf8(text_reader *text, int32_t code) {
    static const int lead[] = {0, 0xC0, 0xE0, 0xF0};
    int more = (code >= 0x80) + (code >= 0x800) + (code >= 0x10000);
    text->line[text->length++] = (char)(lead[more] | code >> 6 * more);
    while (more-- > 0)
        text->line[text->length++] = (char)(0x80 | (code >> 6 * more & 0x3F));
}

static bool read_line(text_reader *text, int32_t code, baryrad_failure why) {
    for (size_t dropped = 0; reserve(text, why); code = take_character(text)) {
        if (code == '\n' || code == END) {
            text->line[text->length] = '\0';
            return check_read(text, why);
        }
        if (code == 0)
            return text_refuse(why, text->name, text->line_number,
                               "a zero byte: the file is binary or damaged. Save it as plain text");
        if (text->length + dropped >= (size_t)TEXT_LINE_MIB << 20)
            return text_refuse(why, text->name, text->line_number,
                               "the line is longer than the limit of %d MiB. Is this the right file?",
                               TEXT_LINE_MIB);
        if (code == DROPPED)
            dropped++;
        else
            put_utf8(text, code);
    }
    return false;
}

static int add_line(text_reader *text, baryrad_failure why) {
    const int32_t first = take_character(text);
    if (first == END)
        return check_read(text, why) ? 0 : -1;
    text->line_number++;
    return read_line(text, first, why) ? 1 : -1;
}

int text_next(text_reader *text, baryrad_failure why) {
    text->length = 0;
    return add_line(text, why);
}

int text_extend(text_reader *text, baryrad_failure why) {
    if (text->length < (size_t)TEXT_LINE_MIB << 20) /* read_line left room */
        put_utf8(text, ' ');
    return add_line(text, why);
}

char *text_read_all(text_reader *text, size_t most_mib, baryrad_failure why) {
    char *all = NULL;
    size_t size = 0;
    FILE *stream = open_memstream(&all, &size);
    int status = 0;
    while (stream && text->bytes_read <= most_mib << 20 && (status = text_next(text, why)) > 0)
        fprintf(stream, "%s\n", text->line);
    const bool written = stream && !ferror(stream);
    const bool whole = stream && fclose(stream) == 0 && written;
    text_close(text);
    if (whole && status == 0)
        return all;
    if (!whole)
        baryrad_fail(why, BARYRAD_NO_MEMORY, "%s: out of memory", text->name);
    else if (status > 0)
        text_refuse(why, text->name, 0, "it is longer than the limit of %zu MiB. Is this the right file?",
                    most_mib);
    free(all);
    return NULL;
}
