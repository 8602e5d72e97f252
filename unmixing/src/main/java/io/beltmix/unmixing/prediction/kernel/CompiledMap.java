package io.beltmix.unmixing.prediction.kernel;

import static io.beltmix.unmixing.prediction.kernel.Kernel.TILE;

import io.beltmix.unmixing.spectrum.Spectra;
import java.util.Arrays;
import java.util.List;

/**
 * The matrix of an {@link AffineMap}, packed to multiply captures in single precision, on one thread. A camera line
 * is vectorised across its pixels, and a single spectrum across its features.
 */
public final class CompiledMap {
    /** So many bands of a line stay in the cache while every panel passes over them. */
    private static final int BANDS_AT_A_TIME = 64;

    private final Kernel kernel;
    private final Panel[] wide;
    private final Panel[] narrow;
    private float[] tiles = new float[0];

    public CompiledMap(AffineMap map) {
        this(map, Kernels.FASTEST);
    }

    CompiledMap(AffineMap map, Kernel kernel) {
        this.kernel = kernel;
        wide = Panel.all(map, Panel.WIDE);
        narrow = Panel.all(map, Panel.NARROW);
    }

    /** The map with empty rows up to a whole panel, so that sparse rows stacked after it keep their short runs. */
    public static AffineMap padded(AffineMap map) {
        int missing = Math.floorMod(-map.size(), Panel.WIDE);
        return AffineMap.stack(List.of(map, AffineMap.of(new double[missing][0])));
    }

    /** How far apart the features of neighbouring pixels lie. */
    public int stride() {
        return wide.length * Panel.WIDE;
    }

    /** Writes the features of each pixel, from {@code pixel * stride()} on. */
    public void apply(Spectra spectra, float[] features) {
        if (spectra.pixels() >= TILE) {
            sumTiles(spectra);
            unpackTiles(spectra, features);
            return;
        }
        for (int pixel = 0; pixel < spectra.pixels(); pixel++) {
            for (int i = 0; i < wide.length; i++) {
                kernel.acrossFeatures(spectra, pixel, wide[i], features, pixel * stride() + i * Panel.WIDE);
            }
        }
    }

    private void sumTiles(Spectra spectra) {
        int size = Math.multiplyExact((spectra.pixels() + TILE - 1) / TILE * TILE, stride());
        tiles = tiles.length < size ? new float[size] : tiles;
        Arrays.fill(tiles, 0, size, 0);
        for (int band = 0; band < spectra.bands(); band += BANDS_AT_A_TIME) {
            for (int i = 0; i < narrow.length; i++) {
                int from = Math.max(band, narrow[i].firstBand());
                int to = Math.min(band + BANDS_AT_A_TIME, narrow[i].endBand());
                for (int start = 0; from < to && start < spectra.pixels(); start += TILE) {
                    kernel.acrossPixels(
                            spectra,
                            firstPixel(spectra, start),
                            from,
                            to,
                            narrow[i],
                            tiles,
                            start * stride() + i * Panel.NARROW * TILE);
                }
            }
        }
    }

    private void unpackTiles(Spectra spectra, float[] features) {
        int stride = stride();
        for (int start = 0; start < spectra.pixels(); start += TILE) {
            for (int pixel = 0; pixel < TILE; pixel++) {
                int from = start * stride + pixel;
                int to = (firstPixel(spectra, start) + pixel) * stride;
                for (int feature = 0; feature < stride; feature++) {
                    features[to + feature] = tiles[from + feature * TILE];
                }
            }
        }
    }

    /** The last tile overlaps the one before it, so that every tile is full. */
    private static int firstPixel(Spectra spectra, int start) {
        return Math.min(start, spectra.pixels() - TILE);
    }
}
