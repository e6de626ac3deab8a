package org.krabc.io;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.Reader;
import java.io.UncheckedIOException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import org.apache.commons.io.ByteOrderMark;
import org.apache.commons.io.Charsets;
import org.apache.commons.io.IOUtils;
import org.apache.commons.io.input.BOMInputStream;

/** Turns bytes into text. A byte-order mark outranks the encoding that is given. */
public final class Text {
    /** What stands for bytes that are not text in the encoding. */
    public static final char UNDECODED = '\ufffd';

    private Text() {}

    /** The text of a stream, without its byte-order mark. */
    public static Reader reader(InputStream bytes, Charset encoding) throws IOException {
        BOMInputStream marked = BOMInputStream.builder()
                .setInputStream(bytes)
                .setByteOrderMarks(ByteOrderMark.UTF_8, ByteOrderMark.UTF_16LE, ByteOrderMark.UTF_16BE)
                .get();
        return new InputStreamReader(marked, Charsets.toCharset(marked.getBOMCharsetName(), encoding));
    }

    /** The same for a few bytes that name no encoding, and so are UTF-8. */
    public static String of(byte[] bytes) {
        try {
            return IOUtils.toString(reader(new ByteArrayInputStream(bytes), StandardCharsets.UTF_8));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** Whether some of its bytes were not text. */
    public static boolean isGarbled(String text) {
        return text.indexOf(UNDECODED) >= 0;
    }
}
