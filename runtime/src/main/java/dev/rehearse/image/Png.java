package dev.rehearse.image;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.EOFException;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.zip.CRC32;

/** A PNG file as its chunks, which can be read, compared and added to without decoding a pixel. */
final class Png {
    static final byte[] SIGNATURE = {(byte) 0x89, 'P', 'N', 'G', '\r', '\n', 0x1a, '\n'};
    private static final int HEADER_BYTES = 13;
    private static final int CHUNK_OVERHEAD = 12;
    private static final Set<String> PIXEL_CHUNKS = Set.of("IHDR", "PLTE", "tRNS", "IDAT");

    private record Chunk(String type, int start, int length) {}

    private final byte[] bytes;
    private final List<Chunk> chunks;

    private Png(byte[] bytes, List<Chunk> chunks) {
        this.bytes = bytes;
        this.chunks = chunks;
    }

    static boolean isPng(byte[] bytes) {
        return bytes.length > SIGNATURE.length
                && Arrays.equals(bytes, 0, SIGNATURE.length, SIGNATURE, 0, SIGNATURE.length);
    }

    static Png of(byte[] bytes) throws IOException {
        ByteBuffer in = ByteBuffer.wrap(bytes);
        List<Chunk> chunks = new ArrayList<>();
        int at = SIGNATURE.length;
        String type = "";
        while (!type.equals("IEND")) {
            int room = bytes.length - at - CHUNK_OVERHEAD;
            if (room < 0 || Integer.compareUnsigned(in.getInt(at), room) > 0) {
                throw new EOFException("the file is cut short");
            }
            type = new String(bytes, at + 4, 4, ISO_8859_1);
            chunks.add(new Chunk(type, at + 8, in.getInt(at)));
            at += in.getInt(at) + CHUNK_OVERHEAD;
        }
        if (!chunks.get(0).type.equals("IHDR") || chunks.get(0).length != HEADER_BYTES) {
            throw new IOException("its header is damaged");
        }
        return new Png(bytes, chunks);
    }

    /** Empty for another format, and for a file whose chunks do not add up. */
    static Optional<Png> ifWhole(byte[] bytes) {
        try {
            return isPng(bytes) ? Optional.of(of(bytes)) : Optional.empty();
        } catch (IOException e) {
            return Optional.empty();
        }
    }

    byte[] bytes() {
        return bytes;
    }

    /** The contents of the chunks of one type, in order. */
    List<ByteBuffer> contents(String type) {
        return contents(type::equals);
    }

    private List<ByteBuffer> contents(Predicate<String> types) {
        List<ByteBuffer> found = new ArrayList<>();
        for (Chunk chunk : chunks) {
            if (types.test(chunk.type)) {
                found.add(ByteBuffer.wrap(bytes, chunk.start, chunk.length).slice());
            }
        }
        return found;
    }

    void checkPixelData() throws IOException {
        for (Chunk chunk : chunks) {
            if (PIXEL_CHUNKS.contains(chunk.type)) {
                CRC32 check = new CRC32();
                check.update(bytes, chunk.start - 4, chunk.length + 4);
                if ((int) check.getValue() != ByteBuffer.wrap(bytes).getInt(chunk.start + chunk.length)) {
                    throw new IOException("its pixel data is damaged");
                }
            }
        }
    }

    /** Whether both hold the same compressed pixels, whatever else they hold. */
    boolean hasSamePixelData(Png other) {
        return contents(PIXEL_CHUNKS::contains).equals(other.contents(PIXEL_CHUNKS::contains));
    }

    /** The uncompressed international text under a keyword. */
    Optional<String> text(String keyword) {
        ByteBuffer head = ByteBuffer.wrap(textHead(keyword).getBytes(UTF_8));
        return contents("iTXt").stream()
                .filter(chunk -> chunk.limit() >= head.limit()
                        && chunk.slice(0, head.limit()).equals(head))
                .findFirst()
                .map(chunk -> UTF_8.decode(chunk.position(head.limit())).toString());
    }

    /** The file with a text chunk added after its header. */
    byte[] withText(String keyword, String text) {
        int split = SIGNATURE.length + HEADER_BYTES + CHUNK_OVERHEAD;
        byte[] added = textChunk(keyword, text);
        return ByteBuffer.allocate(bytes.length + added.length)
                .put(bytes, 0, split)
                .put(added)
                .put(bytes, split, bytes.length - split)
                .array();
    }

    static byte[] textChunk(String keyword, String text) {
        return chunk("iTXt", (textHead(keyword) + text).getBytes(UTF_8));
    }

    /** The keyword, then: no compression, no method, no language and no translated keyword. */
    private static String textHead(String keyword) {
        return keyword + "\0".repeat(5);
    }

    static byte[] chunk(String type, byte[] content) {
        ByteBuffer chunk = ByteBuffer.allocate(content.length + CHUNK_OVERHEAD);
        chunk.putInt(content.length).put(type.getBytes(ISO_8859_1)).put(content);
        CRC32 check = new CRC32();
        check.update(chunk.array(), 4, content.length + 4);
        return chunk.putInt((int) check.getValue()).array();
    }
}
