package io.beltmix.adapters.scan;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.beltmix.adapters.format.ReadOptions;
import io.beltmix.adapters.sheet.Columns;
import io.beltmix.unmixing.spectrum.Assays;
import io.beltmix.unmixing.spectrum.KnownSamples;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class AssaySheetTest {
    private static final String MIXED = """
        sample,hole,clay,sand,Moisture (%),CEC [meq/100 g],400,500,600
        A,H1,70,30,4.5,120,.1,.2,.3
        B,H1,,,<0.5,-9999,.2,.3,.4
        C,H2,20,80,,n.d.,.3,.4,.5
        """;

    @TempDir
    Path folder;

    @Test
    void namedColumnsAreAssaysTheOthersSharesAndABlankIsUnknown() throws IOException {
        KnownSamples sheet = read(MIXED, Columns.forTraining(List.of("moisture", "cec"), "Hole"));

        assertThat(sheet.materials()).containsExactly("clay", "sand");
        assertThat(sheet.assays()).containsExactly("Moisture (%)", "CEC [meq/100 g]");
        assertThat(sheet.samples())
                .extracting(each -> each.group() + Arrays.toString(each.shares()) + Arrays.toString(each.assays()))
                .containsExactly("H1[0.7, 0.3][4.5, 120.0]", "H1[][NaN, NaN]", "H2[0.2, 0.8][NaN, NaN]");
    }

    @Test
    void allTakesEveryColumnOfFiguresAndRepeatsNeedNone() throws IOException {
        assertThat(read(MIXED, Columns.forTraining(List.of("all"), null)).assays())
                .hasSize(4);
        assertThat(read("sample,400,500,600\nA,.1,.2,.3\n", Columns.of(List.of("clay", "sand"), List.of("carbon (%)")))
                        .samples())
                .singleElement()
                .matches(repeat -> !repeat.hasShares() && repeat.assays().length == 0);
    }

    @Test
    void nothingIsGuessed() {
        String assays = "sample,carbon (%),CEC,400,500,600\nA,1.5,12,.1,.2,.3\n";

        assertThatThrownBy(() -> read(assays, Columns.forTraining(List.of(), null)))
                .hasMessageContaining("--assays all");
        assertThatThrownBy(() -> read(assays, Columns.forTraining(List.of("carbon"), null)))
                .hasMessageContaining("'CEC' is not named as an assay");
        assertThatThrownBy(() -> read(assays, Columns.forTraining(List.of("carbn"), null)))
                .hasMessageContaining("The sheet has carbon (%), CEC.");
        assertThatThrownBy(() -> read(assays, Columns.forTraining(List.of("all"), "hole")))
                .hasMessageContaining("cannot be grouped");
        assertThatThrownBy(() -> read(assays, Columns.of(List.of(), List.of("carbon (g/kg)"))))
                .hasMessageContaining("Convert the column");
        assertThatThrownBy(() -> read(
                        assays.replace("CEC", "Cu (ppm)").replace(",12,", ",1.2%,"),
                        Columns.forTraining(List.of("all"), null)))
                .hasMessageContainingAll("line 2", "in percent", "Cu (ppm)");
    }

    @ParameterizedTest
    @CsvSource({
        "carbon (%), carbon, %",
        "CEC (meq/100 g), CEC, meq/100 g",
        "Al2O3 wt%, Al2O3, wt%",
        "Cu_ppm, Cu, ppm",
        "pH, pH, ''",
        "pH (CaCl2) [-], pH (CaCl2), -",
        "Fe(II) (%), Fe(II), %",
        "N (cmol(+)/kg), N, cmol(+)/kg"
    })
    void aTitleGivesItsNameAndItsUnit(String title, String name, String unit) {
        assertThat(List.of(Assays.name(title), Assays.unit(title))).containsExactly(name, unit);
    }

    private KnownSamples read(String text, Columns columns) throws IOException {
        return Samples.read(Files.writeString(folder.resolve("sheet.csv"), text), ReadOptions.DEFAULTS, columns);
    }
}
