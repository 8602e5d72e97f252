package io.beltmix.unmixing.spectrum;

import java.util.List;
import java.util.Set;

/** Known samples of the same materials, scanned on the same bands: the content of a sheet. */
public record SampleSet(List<String> materials, Bands bands, List<Sample> samples) {
    public static final int MAX_MATERIALS = 8;

    public SampleSet {
        materials = List.copyOf(materials);
        samples = List.copyOf(samples);
        if (materials.size() < 2 || materials.size() > MAX_MATERIALS) {
            throw new BadInputException("Beltmix unmixes 2 to " + MAX_MATERIALS + " materials, and found "
                    + materials.size() + ": " + materials + ".");
        }
        if (Set.copyOf(materials).size() < materials.size()) {
            throw new BadInputException("A material is named twice in " + materials + ". Give each its own name.");
        }
        if (samples.isEmpty()) {
            throw new BadInputException("There are no samples. Add a row for each scan.");
        }
        for (Sample sample : samples) {
            if (sample.shares().length != materials.size() || sample.reflectance().length != bands.count()) {
                throw new BadInputException("Sample " + sample.name() + " needs " + materials.size() + " shares and "
                        + bands.count() + " bands.");
            }
        }
    }
}
