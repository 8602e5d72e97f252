package io.beltmix.link.modbus;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.beltmix.unmixing.spectrum.BadInputException;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class MapFileTest {
    private static final String HEAD = "beltmix modbus map,1\naddress,sensor,material,decimals\n";

    @TempDir
    private Path folder;

    @Test
    void aFirstFileIsWrittenAndNothingInItEverMoves() throws IOException {
        Path path = folder.resolve("new/map.csv");
        MapFile.at(path)
                .update(new TreeMap<>(Map.of(
                        "b",
                        List.of("clay", "sand"),
                        "c",
                        IntStream.range(0, 10).mapToObj(n -> "m" + n).toList(),
                        "d",
                        List.of("Fe (%)"))));
        assertThat(path).content().startsWith("""
                beltmix modbus map,1,,
                word order,high first,,
                grows,yes,,
                address,sensor,material,decimals
                100,b,,
                120,b,clay,2
                128,b,sand,2
                200,c,,
                """);
        Collection<RegisterMap.Entry> before = MapFile.at(path).map().entries().values();

        MapFile.at(path)
                .update(new TreeMap<>(Map.of(
                        "=a",
                        List.of("x,\"y\";z"),
                        "b",
                        List.of("silt", "SAND"),
                        "c",
                        List.of("more"),
                        "d",
                        List.of("Fe"))));
        List<RegisterMap.Entry> added =
                new ArrayList<>(MapFile.at(path).map().entries().values());
        assertThat(added).containsAll(before);
        added.removeAll(before);
        assertThat(added)
                .containsExactly(
                        new RegisterMap.Entry(136, "b", "silt", 2),
                        new RegisterMap.Entry(400, "=a", "", 0),
                        new RegisterMap.Entry(420, "=a", "x,\"y\";z", 2),
                        new RegisterMap.Entry(500, "c", "more", 2));
    }

    @Test
    void aPersonsOwnFileIsLeftAloneAndABadEditChangesNothing() throws IOException {
        String own = "\uFEFFBeltmix Modbus map;1\r\n# Gate 3\r\nWord order;Low "
                + "first\r\nSensor;Address;Material;Decimals\r\nb;40;Cu (ppm);-1\r\n";
        Path path = Files.writeString(folder.resolve("map.csv"), own);
        MapFile file = MapFile.at(path);
        file.update(Map.of("b", List.of("clay")));
        assertThat(path).content(StandardCharsets.UTF_8).isEqualTo(own);
        assertThat(file.map().csv())
                .contains(
                        "\n40,41,b,Cu (ppm),share,int16,0.1,,", "\n42,43,b,Cu (ppm),share_float,float32,1,low first,");

        Files.setLastModifiedTime(Files.writeString(path, "nonsense"), FileTime.fromMillis(0));
        assertThatThrownBy(() -> file.update(Map.of())).hasMessageContaining("starts with the line");
        assertThat(file.map().entries()).containsKey(40);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            100,b\\n119,b,clay,2 | line 4: Addresses 119 to 126 overlap those of b, which are 100 to 119
            110,b,clay,2\\n100,b | line 4: Addresses 100 to 119 overlap those of b clay
            100,b\\n200,b        | line 4: b is given twice
            5,b                  | line 3: The column 'address' needs a whole number from 10 to 65516
            65530,b,clay,2       | line 3: The column 'address' needs a whole number from 10 to 65528
            1.200,b              | line 3: The column 'address'
            100,b,clay           | line 3: The column 'decimals'
            100,,clay,2          | line 3: A sensor's id needs
            """)
    void aWrongLineIsNamed(String lines, String message) throws IOException {
        Path path = Files.writeString(folder.resolve("map.csv"), HEAD + lines.replace("\\n", "\n"));
        assertThatThrownBy(() -> MapFile.at(path))
                .isInstanceOf(BadInputException.class)
                .hasMessageStartingWith(path + ": " + message);
    }

    @Test
    void aLaterVersionIsRefused() throws IOException {
        Path path = Files.writeString(folder.resolve("map.csv"), HEAD.replace("1", "2"));
        assertThatThrownBy(() -> MapFile.at(path)).hasMessageContaining("line 1: This release reads version 1");
    }
}
