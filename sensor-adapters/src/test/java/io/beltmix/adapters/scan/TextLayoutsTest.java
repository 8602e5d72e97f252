package io.beltmix.adapters.scan;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.beltmix.adapters.format.Explanation;
import io.beltmix.adapters.format.ReadOptions;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Layouts that a reader could take for another. Each holds invented spectra, whose last has 0.1 at 2200 nm. */
class TextLayoutsTest {
    private static final Pattern RUN = Pattern.compile("\\{(.*?)}", Pattern.DOTALL);

    @TempDir
    Path folder;

    /**
     * Writes what stands in braces once for each of 12 bands. In it, @ is the wavelength in nm, @um in µm, @cm the
     * wavenumber, and @i the band's number. A tilde ends a line.
     */
    private Path file(String template) throws IOException {
        String text = RUN.matcher(template)
                .replaceAll(run -> IntStream.range(0, 12)
                        .mapToObj(band -> {
                            int nm = 1200 + 100 * band;
                            return run.group(1)
                                    .replace("@um", String.valueOf(nm / 1000.0))
                                    .replace("@cm", String.valueOf(1e7 / nm))
                                    .replace("@i", String.valueOf(band + 1))
                                    .replace("@", String.valueOf(nm));
                        })
                        .collect(Collectors.joining()));
        return Files.writeString(folder.resolve("f"), text.replace('~', '\n'));
    }

    private static void assertRead(Converted read, String names) {
        assertThat(read.names()).containsExactly(names.split(","));
        assertThat(read.wavelengthsNm()).hasSize(12);
        assertThat(read.at(read.rows().size() - 1, 2200)).isCloseTo(0.1, within(1e-6));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
        WAVELENGTH (µm){;@um}~1001{;.2}~1002{;.1}                           | 1001,1002
        Wavenumber{,@cm}~5{,.2}~3{,.1}                                      | 5,3
        {,@}~0{,.2}~1{,.1}                                                  | 0,1
        Wavelength{,@}~Absorbance{,1}                                       | Absorbance
        Sample,101,102,103~{@,.3,.2,.1~}                                    | 101,102,103
        nm,400,500,600~{@,.3,.2,.1~}                                        | 400,500,600
        ,x,a,b~{@i,@,.2,.1~}                                                | a,b
        ID{,Band @i (@ nm)}~7{,.1}                                          | 7
        ID{,spc.@}~7{,.1}                                                   | 7
        ID{,Abs_@}~7{,1}                                                    | 7
        ID{,@_abs}~7{,1}                                                    | 7
        ID{,Log(1/R) @}~7{,1}                                               | 7
        ID{,raw_@}{,R@}~7{,900}{,.1}                                        | 7
        id{,spectrum_@ + 0}~7{,.1}                                          | 7
        No.,Core{,@}~1,a{,.2}~2,b{,.1}                                      | a,b
        Hole_ID,depth{,@}~a,3{,.2}~a,4{,.1}                                 | a,a
        Pixel{,@i}~Gain{,100}~Échantillon{,@}~a{,.1}                        | a
        A,1,2~B,3,4~C,5,6~D,7,8~sample{,@}~a{,.1}                           | a
        sample{,@}~{,Abs}~a{,1}                                             | a
        sample{,@}~FWHM{,10}~a{,.1}                                         | a
        sample,unit{,@}~a,reflectance{,.2}~b,absorbance{,1}                 | a,b
        Messmodus: Extinktion~Probe{;@}~a{;1}                               | a
        Reflectance (%)~sample{,@}~a{,10}                                   | a
        sample{,@}~a{,.2}~b{,.1}~MITTELWERT{,.15}~Std. Dev.{,.07}           | a,b
        No.,sample{,@}~1,a{,.1}~Mean (n=1),{,.1}                            | a
        sample{,@}~Mean{,.1}~SD{,.01}                                       | Mean
        sample{,@}~Mean Creek{,.2}~Std 4{,.1}                               | Mean Creek,Std 4
        nm,a,b,Moyenne,Écart-type,Max~{@,.2,.1,.15,.07,.2~}                 | a,b
        nm,Mean,Std~{@,.1,.01~}                                             | f
        nm,a,b~{@,.2,.1~}Average,.2,.1                                      | a,b
        5521,2026~100,200~300,400~nm,R~{@,.1~}                              | f
        12 2~{@ .1~}2026 3                                                  | f
        Gains,100,200,400~Wavelength,a,b,c~{@,.3,.2,.1~}                    | a,b,c
        nm,log10(1/R)~{@,1~}                                                | f
        nm;Absorbância~{@;1~}                                               | f
        Wavelength (nm) Log (1/R)~{@ 1~}                                    | f
        Absorbance spectrum of clay 4~{@,1~}                                | f
        Absorbance spectrum of clay 4~nm,value~{@,1~}                       | f
        Data type,Absorbance~Operator,Kim~{@,1~}                            | f
        yunits=abs~{@ 1~}                                                   | f
        {@,1~}~Photometric mode,Abs                                         | f
        x,a,b~nm,Abs,Abs~{@,2,1~}                                           | a,b
        a,,b,~Wavelength (nm),%R,Wavelength (nm),%R~{@,20,@,10~}            | a,b
        XUNITS NANOMETERS~YUNITS ABSORBANCE~{@ 1~}                          | f
        nm,reflective tape,b~{@,.2,.1~}                                     | reflective tape,b
        nm,Refl %,Temperature~{@,10,.5~}                                    | f
        nm,Log（1/R）~{@,1~}                                                | f
        cm⁻¹,a~{@cm,.1~}                                                    | f
        nm,Wavenumber,a~{@,@cm,.1~}                                         | f
        ENVI ASCII Plot File~Column 1: X Axis~Column 2: a 1~Column 3: b~{ @um .2 .1~} | a 1,b
        nm,Sample Signal,Reference Signal,Absorbance~{@,5,10,1~}            | f
        nm,White (10 ms),Sample (20 ms)~{@,1000,200~}                       | f
        Exposure: 0.02 s~Reference exposure: 10 ms~nm,Ref,Target~{@,1000,200~} | f
        nm,Reference,Sample~Integration time,10,20~{@,1000,200~}            | f
        /*** Spectra Vista SIG Data ***/~{set@i= 100, 200, 300, 400, 500, 600~}data=~{@ 10 1 10~} | f
        """)
    void whatAFileShowsDecidesHowItIsRead(String template, String names) throws IOException {
        assertRead(Converted.of(file(template)), names);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
        sample{,@cm}~a{,.1}                                   | --wavelength-unit=cm-1 | a
        Absorbance, week 14~{@,1~}                            | --values=absorbance    | f
        Absorbance spectra converted to reflectance~{@,.1~}   | --values=fraction      | f
        Mode: Absorbance~Type: Reflectance~{@,1~}             | --values=absorbance    | f
        Wavelength (nm),R~{@um,.1~}                           | --wavelength-unit=um   | f
        Energy (eV),R~{@um,.1~}                               | --wavelength-unit=um   | f
        Absorption data, line 2~sample{,@}~a{,1}              | --values=absorbance    | a
        nm,Log R~{@,1~}                                       | --values=absorbance    | f
        nm,A~{@,1~}                                           | --values=absorbance    | f
        id{,A@}~a{,1}                                         | --values=absorbance    | a
        sample{,@}~a{,1}~All values are absorbance            | --values=absorbance    | a
        Reflectance (%)~sample{,@}~a{,.1}                     | --values=fraction      | a
        id{,dry@}{,wet@}~a{,.2}{,.1}                          | --value-column=wet1200 | a
        {@,.3,.2,.1~}                                         | --value-column=4       | f
        sample{,@.5}~a{,.2}~sample{,@}~b{,.1}                  | --header-line=3        | b
        """)
    void whereTwoReadingsRemainTheRefusalNamesAFlagThatWorks(String template, String flag, String names)
            throws IOException {
        Path file = file(template);
        assertThat(Converted.of(file).error()).contains(flag.substring(0, flag.indexOf('=')));
        assertRead(Converted.of(file, flag), names);
    }

    @Test
    void aCornerThatCouldTitleEitherSideNeedsTheOrientation() throws IOException {
        String ids = "210,220,230,240,250,260,270,280";
        Path file = file("Sample," + ids + "~{@" + ",.1".repeat(8) + "~}");
        assertThat(Converted.of(file).error()).contains("--spectra-in");
        assertRead(Converted.of(file, "--spectra-in=columns"), ids);
    }

    @Test
    void aLongSheetIsJudgedByItsStartAndStillHeedsItsFooter() throws IOException {
        String rows = IntStream.range(101, 601).mapToObj(id -> id + "{,.1}~").collect(Collectors.joining());
        assertThat(Converted.of(file("Wavelength{,@}~" + rows)).names())
                .hasSize(500)
                .endsWith("600");
        assertThat(Converted.of(file("id{,@}~" + rows + "All values are absorbance"))
                        .error())
                .contains("Line 502", "--values");
    }

    @Test
    void aRowOfValuesThatHappenToRiseIsNoHeader() throws IOException {
        assertRead(
                Converted.of(file("nm,a,b,c,d,e,f,g,h~{@,3000,3100,3200,3300,3400,3500,3600,4000~}"), "--values=40000"),
                "a,b,c,d,e,f,g,h");
    }

    @Test
    void aTableWithAnAxisOnBothSidesNeedsItsOrientation() throws IOException {
        Path file = file("Wavelength{,@}~{@.5,.1,.1,.1,.1,.1,.1,.1,.1,.1,.1,.1,.1~}");
        assertThat(Converted.of(file).error()).contains("line 1", "--spectra-in");
        assertThat(Converted.of(file, "--spectra-in=rows").wavelengthsNm()).startsWith(1200);
        assertThat(Converted.of(file, "--spectra-in=columns").wavelengthsNm()).startsWith(1200.5);
    }

    @ParameterizedTest
    @ValueSource(strings = {"id{,V@i}~f{,.1}", "Pixel,value~{@i,.1~}", "{.1~}"})
    void bandsThatAreOnlyNumberedNeedAListOfWavelengths(String template) throws IOException {
        Path list = Files.move(file("nm~{@~}"), folder.resolve("list"));
        assertThat(Converted.of(file(template)).error()).contains("--wavelengths");
        assertRead(Converted.of(file(template), "--wavelengths", list), "f");
    }

    @Test
    void namesAndSummariesCanBeAskedFor() throws IOException {
        Path file = file("sample,bag,depth (m){,@}~a,x,12.5{,.2}~Max,y,13{,.1}");
        assertThat(Converted.of(file).done().err()).contains("Line 3 was left out");
        assertRead(Converted.of(file + "#max"), "Max");
        assertRead(Converted.of(file, "--name-column=bag"), "x,y");
        assertThat(Converted.of(file, "--name-column=box").error()).contains("No column is 'box'");
        assertThat(Survey.of(file, ReadOptions.DEFAULTS).depths().getMax()).isEqualTo(12.5);
    }

    @ParameterizedTest
    @ValueSource(strings = {"-1.23e34", "-1.2300000e+034", "-9999.0", "-99999", "-32768", "******"})
    void deletedValuesAreMaskedInBothOrientations(String mark) throws IOException {
        assertThat(Converted.of(file("sample,400,500,600~f,.1," + mark + ",.2")).rows())
                .containsExactly("f,0.1,NaN,0.2");
        assertThat(Converted.of(file("400 .1~500 " + mark + "~600 .2")).rows()).containsExactly("f,0.1,NaN,0.2");
    }

    @Test
    void anAxisWithNoUnitIsJudgedByBothItsEnds() throws IOException {
        assertThat(Converted.of(file("1.5 .1~20 .1~196 .1")).wavelengthsNm()).containsExactly(1500, 20_000, 196_000);
        assertThat(Converted.of(file("50 .1~800 .1~3000 .1")).error()).contains("--wavelength-unit");
        assertThat(Converted.of(file("sample,600,1700,2800,3900~a,.1,.1,.1,.1")).error())
                .contains("wavenumbers");
    }

    @Test
    void aBrokenLineWithinASpectrumLosesNoPartOfItInSilence() throws IOException {
        assertThat(Converted.of(file("1000,.1~1050,.1~11OO,.1~{@,.1~}")).error())
                .contains("line 3", "not a number");
        assertThat(Converted.of(file("nm,R~{@,0,125~}")).error()).contains("decimal commas");
    }

    @ParameterizedTest
    @ValueSource(strings = {"Plant 2~sample,1100{,@}~a,-9999{,.1}", "Plant 2~nm,a~1100,-9999~{@,.1~}"})
    void everyTopicIsExplained(String template) throws IOException {
        Survey survey = Survey.of(file(template), ReadOptions.DEFAULTS);
        assertThat(survey.explanations()).extracting(Explanation::topic).contains(Explanation.Topic.values());
    }
}
