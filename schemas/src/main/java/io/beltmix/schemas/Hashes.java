package io.beltmix.schemas;

import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.HexFormat;

/** Names made from content. They depend on no schema, so they stay the same in every release. */
public final class Hashes {
    private Hashes() {}

    /** The name of a model or calibration. */
    public static String of(ParameterTree tree) {
        MessageDigest digest = sha256();
        add(digest, tree);
        return HexFormat.of().formatHex(digest.digest(), 0, 16);
    }

    /** The id of a band set. */
    public static String ofWavelengths(double[] wavelengthsNm) {
        MessageDigest digest = sha256();
        digest.update(Packed.of(wavelengthsNm));
        return HexFormat.of().formatHex(digest.digest(), 0, 8);
    }

    private static void add(MessageDigest digest, ParameterTree tree) {
        add(digest, tree.getName());
        add(digest, tree.getTexts().size());
        tree.getTexts().forEach(text -> add(digest, text));
        add(digest, tree.getColumns());
        add(digest, tree.getNumbers().remaining());
        digest.update(tree.getNumbers().duplicate());
        add(digest, tree.getParts().size());
        tree.getParts().forEach(part -> add(digest, part));
    }

    private static void add(MessageDigest digest, String text) {
        byte[] bytes = text.getBytes(StandardCharsets.UTF_8);
        add(digest, bytes.length);
        digest.update(bytes);
    }

    private static void add(MessageDigest digest, int number) {
        digest.update(ByteBuffer.allocate(Integer.BYTES).putInt(number).flip());
    }

    private static MessageDigest sha256() {
        try {
            return MessageDigest.getInstance("SHA-256");
        } catch (NoSuchAlgorithmException impossible) {
            throw new IllegalStateException("Every Java has SHA-256.", impossible);
        }
    }
}
