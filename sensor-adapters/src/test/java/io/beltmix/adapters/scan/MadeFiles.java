package io.beltmix.adapters.scan;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;

/** Small instrument files, built from the formats' published layouts. */
public final class MadeFiles {
    static final String JCAMP = """
            ##TITLE= made
            ##JCAMP-DX= 4.24 $$ a comment
            ##X UNITS= NANOMETERS
            ##YUNITS= REFLECTANCE
            ##YFACTOR= 0.01 $$ also after a number
            ##FIRSTX= 400
            ##LASTX= 460
            ##NPOINTS= 7
            ##XYDATA= (X++(Y..Y))
            400 A0J2T%k
            440 C2E0T
            ##END=
            """;

    /** Three spectra of two bands, of which the last has no depth. */
    public static final String TSG = """
            [description]
            SPECTRAL LIBRARY
            [structure]
            datatype = float
            dataheader = 0

            [coordinates]
            firstsample = 1
            lastsample = 3
            lastband = 2

            [platform]
            byteorder = 3
            [sample headers]
            0:hole_1  T=0001 L=1 ID=9 D=10.500000 H=hole
            1:red chips (2)  T=0001 D=11.25
            2:hole_3_D=12
            [line headers]
            0:Reflectance; 0.1; 0.6; 0
            1:Parameters

            [wavelength specs]
            400.000000 2500.000000 nm
            """;

    static final String SIG = """
            /*** Spectra Vista SIG Data ***/
            integration= 1000,0, 40,0, 10,0, 1000,0, 40,0, 10,0
            time= 27.05.2025 09:39:32, 27.05.2025 09:42:59
            data=\s
            940,0  200,00  20,00  10,00
            950,0  200,00  22,00  11,00
            960,0  200,00  24,00  12,00
            970,0  200,00  26,00  13,00
            980,0  200,00  28,00  14,00
            975,5  100,00  30,00  30,00
            985,5  100,00  31,00  31,00
            995,5  100,00  32,00  32,00
            """;

    private MadeFiles() {}

    static String sed(String title, String... values) {
        StringBuilder text = new StringBuilder("Version: 2.0\r\nTime: 14:54:49,14:55:00\r\nChannels: " + values.length
                + "\r\nData:\r\nChan.#\tWvl\tNorm. DN (Ref.)\tNorm. DN (Target)\t" + title + "\r\n");
        for (int i = 0; i < values.length; i++) {
            text.append(i + "\t " + (400 + i) + ".0\t4.000000E+002\t3.100000E+001\t " + values[i] + "\r\n");
        }
        return text.toString();
    }

    /** Bands from 997 nm, 1 nm apart, with a splice at 1000 nm. Version 1 has no reference. */
    public static byte[] asd(String magic, String description, double[] target, double[] reference) {
        ByteBuffer bytes = buffer(484 + 16 * target.length + 20 + description.length());
        bytes.put(ascii(magic)).put(186, (byte) 1).putFloat(191, 997).putFloat(195, 1);
        bytes.put(199, (byte) 2).putShort(204, (short) target.length).putInt(390, 17);
        bytes.putShort(436, (short) 16)
                .putShort(438, (short) 16)
                .putFloat(444, 1000)
                .putFloat(448, 1800);
        Arrays.stream(target).forEach(bytes.position(484)::putDouble);
        bytes.putShort((short) (reference.length == 0 ? 0 : -1)).putDouble(0).putDouble(0);
        bytes.putShort((short) description.length()).put(ascii(description));
        Arrays.stream(reference).forEach(bytes::putDouble);
        return bytes.array();
    }

    /** Three points from 10,000 to 5,000 cm-1. */
    static byte[] opus(int type, float... block) {
        ByteBuffer bytes = buffer(128 + 4 * block.length);
        bytes.putInt(0xFEFE0A0A).putDouble(920622).putInt(24).putInt(2).putInt(2);
        bytes.putInt(type).putInt(block.length).putInt(128);
        bytes.putInt(type | 0x10).putInt(20).putInt(48);
        bytes.put(ascii("NPT\0")).putShort((short) 0).putShort((short) 2).putInt(3);
        bytes.put(ascii("FXV\0")).putShort((short) 1).putShort((short) 4).putDouble(10_000);
        bytes.put(ascii("LXV\0")).putShort((short) 1).putShort((short) 4).putDouble(5_000);
        bytes.put(ascii("END\0")).position(128).asFloatBuffer().put(block);
        return bytes.array();
    }

    /** Reflectance from 1 to 2 µm, as 16-bit integers of which 65,536 would be 1. */
    static byte[] spc(short... values) {
        ByteBuffer bytes = buffer(512 + 32 + 2 * values.length);
        bytes.put(0, (byte) 1).put(1, (byte) 0x4B).putInt(4, values.length);
        bytes.putDouble(8, 1).putDouble(16, 2).put(28, (byte) 2).put(29, (byte) 129);
        bytes.position(544).asShortBuffer().put(values);
        return bytes.array();
    }

    /** A BIL cube of unsigned 16-bit values with three bands. More keys may overrule these. */
    public static Path cube(Path header, int pixels, String moreKeys, int... values) throws IOException {
        ByteBuffer bytes = buffer(2 * values.length);
        Arrays.stream(values).forEach(value -> bytes.putShort((short) value));
        Files.write(Path.of(header.toString().replace(".hdr", ".raw")), bytes.array());
        return Files.writeString(
                header,
                "ENVI\nsamples = " + pixels + "\nlines = " + values.length / 3 / pixels
                        + "\nbands = 3\ndata type = 12\n"
                        + "interleave = bil\nwavelength units = nm\nwavelength = {400, 500, 600}\n" + moreKeys);
    }

    /** The same cube in 32-bit floats. */
    static Path floatCube(Path header, String moreKeys, float... values) throws IOException {
        cube(header, 1, "data type = 4\n" + moreKeys, new int[values.length]);
        ByteBuffer bytes = buffer(Float.BYTES * values.length);
        bytes.asFloatBuffer().put(values);
        Files.write(Path.of(header.toString().replace(".hdr", ".raw")), bytes.array());
        return header;
    }

    /** A TSG header, such as {@link #TSG}, and its data. The second plane is full of sevens. */
    public static Path tsg(Path header, String text, float... spectra) throws IOException {
        ByteBuffer bytes = buffer(2 * Float.BYTES * spectra.length);
        float[] planes = Arrays.copyOf(spectra, 2 * spectra.length);
        Arrays.fill(planes, spectra.length, planes.length, 7);
        bytes.asFloatBuffer().put(planes);
        Files.write(Path.of(header.toString().replace(".tsg", ".bip")), bytes.array());
        return Files.writeString(header, text);
    }

    static ByteBuffer buffer(int size) {
        return ByteBuffer.allocate(size).order(ByteOrder.LITTLE_ENDIAN);
    }

    private static byte[] ascii(String text) {
        return text.getBytes(StandardCharsets.US_ASCII);
    }
}
