package io.beltmix.adapters.scan;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class SpectrometerFilesTest {
    private static final double[] TARGET = {100, 200, 300, 400, 600, 700, 800};
    private static final double[] WHITE = {1000, 1000, 1000, 1000, 1000, 1000, 1000};

    @TempDir
    Path folder;

    private Path file(String name, String text) throws IOException {
        return Files.writeString(folder.resolve(name), text);
    }

    private Path file(String name, byte[] bytes) throws IOException {
        return Files.write(folder.resolve(name), bytes);
    }

    private static void assertSpectrum(Converted read, double... expected) {
        assertThat(read.spectrum(0)).containsExactly(expected, within(1e-6));
    }

    @Test
    void sedFilesInPercentAndInFractionsCanBeMixed() throws IOException {
        // So dark that its size alone would pass for a fraction.
        Path percent = file("a.sed", MadeFiles.sed("Reflect. %", "0.5", "0.6", "0.7"));
        Path fraction = file("b.sed", MadeFiles.sed("Reflect. [1.0]", "0.5", "0.6", "0.7"));

        Converted both = Converted.of(percent, fraction);

        assertThat(both.wavelengthsNm()).containsExactly(400, 401, 402);
        assertSpectrum(both, 0.005, 0.006, 0.007);
        assertThat(both.spectrum(1)).containsExactly(0.5, 0.6, 0.7);
        assertSpectrum(Converted.of(fraction, "--values=percent"), 0.5, 0.6, 0.7);
    }

    @Test
    void aSedFileWithFewerRowsThanChannelsIsRefused() throws IOException {
        String cut = MadeFiles.sed("Reflect. %", "5", "6", "7").replace("Channels: 3", "Channels: 4");

        assertThat(Converted.of(file("a.sed", cut)).error()).contains("announces 4 rows, and 3 follow");
    }

    @Test
    void anAsdFileTypedAsReflectanceHoldsCounts() throws IOException {
        Path referenced = file("scan.000", MadeFiles.asd("as7", "", TARGET, WHITE));
        Path unreferenced = file("scan.001", MadeFiles.asd("as7", "", TARGET, new double[0]));
        Path old = file("scan.002", MadeFiles.asd("ASD", "", TARGET, new double[0]));

        assertSpectrum(Converted.of(referenced), 0.1, 0.2, 0.3, 0.4, 0.6, 0.7, 0.8);
        assertSpectrum(Converted.of(unreferenced, "--as-stored"), TARGET);
        assertThat(Converted.of(unreferenced).error()).contains("scan.001", "counts", "--white");
        assertThat(Converted.of(old).error()).contains("too large for reflectance");
    }

    @Test
    void anAsdReferenceMayHaveADescription() throws IOException {
        Path scan = file("scan.asd", MadeFiles.asd("as8", "panel 7, cleaned", TARGET, WHITE));

        assertSpectrum(Converted.of(scan), 0.1, 0.2, 0.3, 0.4, 0.6, 0.7, 0.8);
    }

    @Test
    void anotherAsdFileCanBeTheWhiteWhateverItsGains() throws IOException {
        byte[] white = MadeFiles.asd("as7", "", WHITE, new double[0]);
        white[390] = 34;
        white[436] = 32;
        Path scan = file("scan.asd", MadeFiles.asd("as7", "", TARGET, new double[0]));

        assertSpectrum(Converted.of(scan, "--white", file("white.asd", white)), 0.2, 0.4, 0.6, 0.8, 0.3, 0.35, 0.4);
    }

    @Test
    void aSaturatedAsdDetectorIsMasked() throws IOException {
        byte[] scan = MadeFiles.asd("as7", "", TARGET, WHITE);
        scan[422] = 2;

        assertThat(Converted.of(file("scan.asd", scan)).rows()).containsExactly("scan.asd,0.1,0.2,0.3,0.4,NaN,NaN,NaN");
    }

    @Test
    void theStepAtASpliceIsRemovedOnRequest() throws IOException {
        Path scan = file("scan.asd", MadeFiles.asd("as7", "", TARGET, WHITE));
        Path export = file("scan.txt", "1 .1\n2 .1\n3 .2\n4 .2\n5 .2\n6 .5\n7 .5\n");

        assertSpectrum(Converted.of(scan, "--splice=auto"), 0.2, 0.3, 0.4, 0.5, 0.6, 0.7, 0.8);
        assertSpectrum(Converted.of(export, "--splice=2000,5000"), 0.2, 0.2, 0.2, 0.2, 0.2, 0.2, 0.2);
        assertThat(Converted.of(export, "--splice=auto").error()).contains("--splice 1000,1800");
    }

    @Test
    void aSpliceScalesADetectorThatAShiftWouldPushBelowZero() throws IOException {
        Path dark = file(
                "dark.txt", "400 .01\n500 .08\n600 .08\n700 .04\n800 .04\n900 .04\n1000 .16\n1100 .16\n1200 .02\n");
        Converted read = Converted.of(dark, "--splice=600,900");

        assertSpectrum(read, .005, .04, .04, .04, .04, .04, .04, .04, .005);
        assertThat(read.err()).containsOnlyOnce("below zero");
    }

    @Test
    void noiseAroundZeroDoesNotStopAShift() throws IOException {
        Path noisy = file("noisy.txt", "300 -.02\n400 .005\n500 .31\n600 .31\n700 .3\n800 .3\n");

        assertSpectrum(Converted.of(noisy, "--splice=600"), -.03, -.005, .3, .3, .3, .3);
    }

    @ParameterizedTest
    @CsvSource({
        "ABSORBANCE, 1",
        "Abs, 1",
        "A, 1",
        "Absorbance Units, 1",
        "LOG(1/R), 1",
        "log 1/T, 1",
        "-log(R), 1",
        "Optical Density, 1",
        "O.D., 1",
        "mAU, 1000",
        "MILLIABSORBANCE, 1000",
        "K-M, 4.05"
    })
    void jcampAbsorbanceIsKnownInItsSpellings(String label, String stored) throws IOException {
        String text =
                "##TITLE=a\n##XUNITS=NM\n##Y_UNITS=%s\n##NPOINTS=2\n##XYPOINTS=(XY..XY)\n400 %s\n500 -9999\n##END=";

        double[] read =
                Converted.of(file("a.dx", text.formatted(label, stored))).spectrum(0);

        assertThat(read[0]).isCloseTo(0.1, within(1e-6));
        assertThat(read[1]).isNaN();
    }

    @ParameterizedTest
    @ValueSource(strings = {"A.U.", "LOG REFLECTANCE", "1st derivative of absorbance", "Absorbance x 1000"})
    void aJcampLabelThatLeavesDoubtNeedsTheFlag(String label) throws IOException {
        assertThat(Converted.of(file("a.dx", MadeFiles.JCAMP.replace("REFLECTANCE", label)))
                        .error())
                .contains("--values");
    }

    @Test
    void overlappingDetectorsAreCutAndNotInterleaved() throws IOException {
        Converted sig = Converted.of(file("scan.sig", MadeFiles.SIG));

        assertThat(sig.wavelengthsNm()).containsExactly(940, 950, 960, 970, 975.5, 985.5, 995.5);
        assertSpectrum(sig, 0.10, 0.11, 0.12, 0.13, 0.30, 0.31, 0.32);
    }

    @Test
    void aRepeatedWavelengthIsKeptOnceButASecondSpectrumIsRefused() throws IOException {
        String spectrum = "400 .1\n500 .2\n600 .3\n700 .4\n";

        assertSpectrum(Converted.of(file("a.txt", spectrum + "700 .5\n800 .6\n")), 0.1, 0.2, 0.3, 0.5, 0.6);
        assertThat(Converted.of(file("b.txt", spectrum + spectrum)).error()).contains("4 of the 8 wavelengths");
    }

    @Test
    void compressedJcampIsDecodedAndItsCheckValuesAreChecked() throws IOException {
        assertSpectrum(Converted.of(file("a.dx", MadeFiles.JCAMP)), 0.1, 0.22, 0.34, 0.34, 0.32, 0.5, 0.5);
        assertThat(Converted.of(file("b.dx", MadeFiles.JCAMP.replace("A0J2", "A0J3")))
                        .error())
                .contains("damaged", "440");
    }

    @Test
    void jcampMayHaveDecimalCommas() throws IOException {
        String header = "##TITLE=a\n##XUNITS=NANOMETERS\n##YUNITS=Reflectance (%)\n##FIRSTX=400,5\n##LASTX=402,5\n"
                + "##NPOINTS=3\n";
        for (String table : Arrays.asList(
                "##XYPOINTS=(XY..XY)\n400,5, 10,5\n401,5, 20\n402,5, 30,25\n",
                "##XYDATA=(XY..XY)\n400.5,10.5; 401.5,20; 402.5,30.25\n",
                "##XYDATA=(X++(Y..Y))\n400,5 10,5 20\n402,5 3,025E+1\n")) {
            Converted read = Converted.of(file("a.jdx", header + table + "##END=\n"));

            assertThat(read.wavelengthsNm()).containsExactly(400.5, 401.5, 402.5);
            assertSpectrum(read, 0.105, 0.2, 0.3025);
        }
    }

    @Test
    void opusValuesPastThePointCountArePadding() throws IOException {
        Converted plain = Converted.of(file("scan.0", MadeFiles.opus(0x300F, 0.1f, 0.2f, 0.3f, 99)));
        Converted compact = Converted.of(file("scan.1", MadeFiles.opus(0x20300F, 99, 0.1f, 0.2f, 0.3f)));

        assertThat(plain.wavelengthsNm()).containsExactly(new double[] {1000, 1333.333, 2000}, within(1e-3));
        assertSpectrum(plain, 0.1, 0.2, 0.3);
        assertSpectrum(compact, 0.1, 0.2, 0.3);
    }

    @Test
    void absorbanceAndKubelkaMunkBecomeReflectance() throws IOException {
        assertSpectrum(Converted.of(file("a.0", MadeFiles.opus(0x100F, 0, 1, 2))), 1, 0.1, 0.01);
        // K = (1 - R)² / 2R
        assertSpectrum(Converted.of(file("k.0", MadeFiles.opus(0x180F, 0, 0.25f, 1.6f))), 1, 0.5, 0.2);
        assertSpectrum(Converted.of(file("a.txt", "400 1\n500 2\n"), "--values=absorbance"), 0.1, 0.01);
    }

    @Test
    void spcIntegersAreScaledByTheirExponent() throws IOException {
        Converted read = Converted.of(file("a.spc", MadeFiles.spc((short) 16384, (short) -8192)));

        assertThat(read.wavelengthsNm()).containsExactly(1000, 2000);
        assertSpectrum(read, 0.25, -0.125);
    }

    @Test
    void anAxisThatCouldBeWavenumbersNeedsItsUnit() throws IOException {
        Path export = file("a.txt", "10000 .1\n5000 .2\n4000 .3\n");

        assertThat(Converted.of(export).error()).contains("--wavelength-unit cm-1");
        assertThat(Converted.of(export, "--wavelength-unit=cm-1").wavelengthsNm())
                .containsExactly(1000, 2000, 2500);
    }

    @Test
    void aPanelAndBadBandsAreApplied() throws IOException {
        Path scan = file("a.txt", "400 .5\n500 .5\n600 .5\n700 .5\n");
        Path panel = file("panel.txt", "400 .9\n600 1\n");

        assertSpectrum(Converted.of(scan, "--panel=0.5"), 0.25, 0.25, 0.25, 0.25);
        assertThat(Converted.of(scan, "--panel", panel, "--bad-bands=550-650").rows())
                .containsExactly("a.txt,0.45,0.475,NaN,NaN");
    }

    @Test
    void whatConvertPrintsIsReadBackUnchanged() throws IOException {
        String printed = Converted.of(file("=a, b.txt", "400 .5\n500 -1.23e34\n25050.2 1e-5\n"), "--wavelength-unit=nm")
                .done()
                .out();

        assertThat(Converted.of(file("again.csv", printed)).done().out())
                .isEqualTo(printed)
                .isEqualTo("sample,400,500,25050.2\n\"'=a, b.txt\",0.5,NaN,1.0E-5\n");
    }

    @Test
    void filesOnOtherBandsAreNotPutUnderOneHeader() throws IOException {
        assertThat(Converted.of(file("a.txt", "400 .5\n500 .5\n"), file("b.txt", "400 .5\n501 .5\n"))
                        .error())
                .contains("b.txt", "400 to 501 nm");
    }

    @Test
    void spectraWithAColumnOfWavelengthsEachMustShareThem() throws IOException {
        String pairs = "Wavelength (nm),%R,Wavelength (nm),%R,\n600,10,600,40,\n500,20,500,50,\n400,30,400,60,\n";
        Path file = Files.writeString(folder.resolve("pairs.csv"), pairs);
        assertThat(Converted.of(file).spectrum(1)).containsExactly(0.6, 0.5, 0.4);

        Files.writeString(file, pairs.replace(",400,", ",450,"));
        assertThat(Converted.of(file).error()).contains("Column 3 has other wavelengths");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            Wvl;Tgt./Ref. %;Reflect. %;Reflect. [1.0] | 11;10;0.1
            Wvl;-log Reflect.;Reflect. %              | 1;10
            nm;mean reflectance;reflectance sd        | 0.1;0.01
            Wavelength nm.;Abs.                       | 1
            Wellenlänge [nm];Extinktion               | 1
            Wellenlänge [nm];Reflexion [%]            | 10
            nm;%                                      | 10
            XUNITS;NANOMETERS/YUNITS;%R/XYDATA        | 10
            PE UV/#GR/NM/A/1.0/#DATA                  | 1
            """)
    void aMakersLabelsGiveOneSpectrumOfReflectance(String header, String values) throws IOException {
        String text = header.replaceAll("/(?!Ref)", "\n") + "\n400;" + values + "\n500;" + values + "\n600;" + values;

        Converted read = Converted.of(Files.writeString(folder.resolve("a.txt"), text));

        assertThat(read.rows()).containsExactly("a.txt,0.1,0.1,0.1");
    }

    @Test
    void aSheetWhoseTitleSpeaksOfAbsorbanceNeedsTheFlag() throws IOException {
        Path sheet = Files.writeString(folder.resolve("a.csv"), "Absorbance, week 14\nsample,400,500\nx,1,2\n");

        assertThat(Converted.of(sheet).error()).contains("--values absorbance");
        assertThat(Converted.of(sheet, "--values=absorbance").rows()).containsExactly("x,0.1,0.01");
    }
}
