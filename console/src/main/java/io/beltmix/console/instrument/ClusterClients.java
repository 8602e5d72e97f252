package io.beltmix.console.instrument;

import io.beltmix.adapters.publishing.Clients;
import io.beltmix.streams.cluster.Cluster;

/** Gives the adapters, which know nothing of the analyser's module, their way to its cluster. */
final class ClusterClients {
    private ClusterClients() {}

    static Clients of(Cluster cluster) {
        return new Clients(cluster.topics(), cluster::producer, cluster::consumer, cluster::admin, cluster::explain);
    }
}
