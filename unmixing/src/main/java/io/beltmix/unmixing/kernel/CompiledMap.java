package io.beltmix.unmixing.kernel;

import io.beltmix.unmixing.spectrum.Spectra;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/** The matrix of an {@link AffineMap}, packed to multiply whole camera lines in single precision. */
public final class CompiledMap {
    /** So many bands of a line stay in the processor's cache while every panel passes over them. */
    private static final int VALUES_AT_A_TIME = 16_384;

    private final Kernel kernel;
    private final Panel[] panels;

    public CompiledMap(AffineMap map) {
        this(map, Kernels.FASTEST);
    }

    CompiledMap(AffineMap map, Kernel kernel) {
        this.kernel = kernel;
        panels = IntStream.iterate(0, row -> row < map.size(), row -> row + Panel.WIDTH)
                .mapToObj(row -> Panel.of(map.rows().subList(row, Math.min(map.size(), row + Panel.WIDTH))))
                .toArray(Panel[]::new);
    }

    /** The map with empty rows up to a whole panel, so that sparse rows stacked after it keep their short runs. */
    public static AffineMap padded(AffineMap map) {
        int missing = Math.floorMod(-map.size(), Panel.WIDTH);
        return AffineMap.stack(List.of(map, AffineMap.of(new double[missing][0])));
    }

    /** How far apart the features of neighbouring pixels lie. */
    public int stride() {
        return panels.length * Panel.WIDTH;
    }

    /** Writes the features of each pixel, from {@code pixel * stride()} on. */
    public void apply(Spectra spectra, float[] features) {
        Arrays.fill(features, 0, spectra.pixels() * stride(), 0);
        int run = Math.max(16, VALUES_AT_A_TIME / spectra.pixels());
        for (int band = 0; band < spectra.bands(); band += run) {
            for (int i = 0; i < panels.length; i++) {
                int from = Math.max(band, panels[i].firstBand());
                int to = Math.min(band + run, panels[i].endBand());
                if (from < to) {
                    kernel.accumulate(spectra, from, to, panels[i], features, i * Panel.WIDTH, stride());
                }
            }
        }
    }
}
