package io.beltmix.client.picture;

import io.beltmix.schemas.Action;
import io.beltmix.schemas.Certificate;
import io.beltmix.schemas.LotVerdict;
import io.beltmix.schemas.Verdict;
import java.util.List;
import java.util.Objects;
import java.util.Optional;

/**
 * One revision of a lot's certificate as the page shows it. Only {@code standing} and {@code revisions} ever change.
 *
 * @param parts the lot on each sensor
 */
public record CertificateView(
        String lot,
        int revision,
        int revisions,
        Standing standing,
        ActionView release,
        Verdict verdict,
        String reason,
        List<Part> parts) {

    /** What has happened since it was issued. */
    public enum Standing {
        CURRENT,
        OUTDATED,
        REPLACED,
        WITHDRAWN
    }

    public record Part(LotView measured, List<LabView.Pair> lab) {}

    static CertificateView of(Action release, int revision, int revisions, Standing standing) {
        Certificate frozen = Objects.requireNonNull(release.getCertificate());
        List<Part> parts = frozen.getSummaries().stream()
                .map(summary -> new Part(
                        LotView.of(summary, Optional.empty()),
                        frozen.getLabChecks().stream()
                                .filter(check -> check.getResult().getSensor().equals(summary.getSensor()))
                                .map(LabView.Pair::of)
                                .toList()))
                .toList();
        LotVerdict verdict = frozen.getVerdict();
        return new CertificateView(
                verdict.getLot(),
                revision,
                revisions,
                standing,
                ActionView.of(release),
                verdict.getVerdict(),
                verdict.getReason(),
                parts);
    }
}
