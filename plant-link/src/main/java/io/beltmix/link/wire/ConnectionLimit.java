package io.beltmix.link.wire;

import io.netty.channel.Channel;
import io.netty.channel.ChannelPipeline;
import io.netty.handler.timeout.ReadTimeoutHandler;
import java.time.Duration;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicInteger;

/** Bounds a server's connections in number, and closes those that have been silent for long. */
public final class ConnectionLimit {
    private final int most;
    private final Duration idle;
    private final AtomicInteger open = new AtomicInteger();

    public ConnectionLimit(int most, Duration idle) {
        this.most = most;
        this.idle = idle;
    }

    /** Takes a new connection, and closes it if it is one too many. */
    @SuppressWarnings("FutureReturnValueIgnored")
    public void admit(ChannelPipeline pipeline) {
        Channel channel = pipeline.channel();
        pipeline.addFirst(new ReadTimeoutHandler(idle.toMillis(), TimeUnit.MILLISECONDS));
        boolean tooMany = open.incrementAndGet() > most;
        channel.closeFuture().addListener(closed -> open.decrementAndGet());
        if (tooMany) {
            channel.close();
        }
    }
}
