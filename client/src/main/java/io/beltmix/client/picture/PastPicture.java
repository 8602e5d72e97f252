package io.beltmix.client.picture;

import io.beltmix.schemas.Action;
import io.beltmix.schemas.Alarm;
import io.beltmix.schemas.LabCheck;
import io.beltmix.schemas.LotVerdict;
import io.beltmix.schemas.Summary;
import java.time.Clock;
import java.util.List;

/** Makes a picture from stored records, so that the past is shown by the same rules as the present. */
public final class PastPicture {
    private PastPicture() {}

    /** Alarms and actions must come in the order in which they happened. */
    public static Picture of(
            List<Summary> lots,
            List<LotVerdict> verdicts,
            List<Alarm> alarms,
            List<LabCheck> checks,
            List<Action> actions) {
        Picture picture = new Picture(Clock.systemUTC());
        lots.forEach(picture::add);
        verdicts.forEach(picture::add);
        alarms.forEach(picture::add);
        checks.forEach(picture::add);
        actions.forEach(picture::add);
        return picture;
    }
}
