package org.krabc.io.table;

import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.Reader;
import java.io.Writer;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.stream.Stream;

/** Tells how text is encoded. */
public final class Encoding {
    /** Stands in for every legacy code page: they all agree on digits and separators. */
    static final Charset WESTERN = Charset.forName("windows-1252");

    private static final List<Charset> CODE_PAGES = Stream.of(
                    "windows-1250",
                    "windows-1251",
                    "windows-1253",
                    "windows-1254",
                    "windows-1255",
                    "windows-1256",
                    "windows-1257",
                    "windows-1258",
                    "x-windows-874",
                    "windows-31j",
                    "GBK",
                    "x-windows-949",
                    "x-windows-950",
                    "x-MacRoman",
                    "IBM850")
            .filter(Charset::isSupported)
            .map(Charset::forName)
            .toList();

    /** Bytes that can be read more than once. */
    interface Bytes {
        InputStream open() throws IOException;
    }

    private Encoding() {}

    /** The text of a small file, without its byte-order mark: UTF-8, UTF-16 or, failing those, Windows-1252. */
    public static String decode(byte[] bytes) {
        String text = new String(bytes, isUtf16(bytes) ? utf16(bytes) : StandardCharsets.UTF_8);
        if (!isUtf16(bytes) && text.indexOf('\ufffd') >= 0) {
            return new String(bytes, WESTERN);
        }
        return text.startsWith("\ufeff") ? text.substring(1) : text;
    }

    static Charset of(Bytes bytes) throws IOException {
        try (InputStream in = bytes.open()) {
            byte[] head = in.readNBytes(2);
            if (isUtf16(head)) {
                return utf16(head);
            }
        }
        try (Reader strict = new InputStreamReader(bytes.open(), StandardCharsets.UTF_8.newDecoder())) {
            strict.transferTo(Writer.nullWriter());
            return StandardCharsets.UTF_8;
        } catch (CharacterCodingException notUtf8) {
            return WESTERN;
        }
    }

    /** What a name looks like when it was saved in some other code page and is read as {@link #WESTERN}. */
    static Stream<String> disguises(String name) {
        return CODE_PAGES.stream()
                .filter(page -> page.newEncoder().canEncode(name))
                .map(page -> new String(name.getBytes(page), WESTERN));
    }

    private static boolean isUtf16(byte[] head) {
        return head.length >= 2
                && ((head[0] == 0) != (head[1] == 0)
                        || (head[0] == -1 && head[1] == -2)
                        || (head[0] == -2 && head[1] == -1));
    }

    private static Charset utf16(byte[] head) {
        return head[0] == 0 || head[0] == -2 ? StandardCharsets.UTF_16BE : StandardCharsets.UTF_16LE;
    }
}
