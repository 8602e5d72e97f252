package io.beltmix.streams.monitoring;

import java.io.IOException;
import java.net.InetSocketAddress;
import java.nio.ByteBuffer;
import java.nio.channels.SelectionKey;
import java.nio.channels.Selector;
import java.nio.channels.ServerSocketChannel;
import java.nio.channels.SocketChannel;
import java.nio.charset.StandardCharsets;
import java.time.Duration;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.apache.kafka.common.utils.Utils;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Answers one HTTP request a connection with plain text, on one thread that never waits for a client. The JDK's server
 * gives each slow client a thread, and its time limits can be set only for the whole process.
 */
final class TextServer implements AutoCloseable {
    /** Far more than probes and scrapers need, and a quarter of the usual limit on open files. */
    static final int MOST_CLIENTS = 256;

    /** What common web servers allow for a request's head. */
    private static final int MOST_REQUEST_BYTES = 8 << 10;

    private static final int TICK_MILLIS = 100;
    private static final Logger LOG = LoggerFactory.getLogger(TextServer.class);
    private static final Pattern REQUEST =
            Pattern.compile("\\s*([A-Z]+) (?:https?://[^/ ]*)?(/[^? ]*)\\S* HTTP/1\\.\\d\\r?\\n");

    private final ServerSocketChannel listener;
    private final Selector selector;
    private final Duration patience;
    private final Function<String, Reply> pages;
    /** The oldest first. */
    private final Set<Client> clients = new LinkedHashSet<>();

    private final Thread thread = new Thread(this::serve, "beltmix-monitor");
    private volatile boolean closed;

    /** A status such as "200 OK", and the body. */
    record Reply(String status, String text) {}

    /** Takes the port. A client has the patience for all of its request and the answer. Pages are asked for by path. */
    TextServer(InetSocketAddress address, Duration patience, Function<String, Reply> pages) throws IOException {
        this.patience = patience;
        this.pages = pages;
        listener = ServerSocketChannel.open();
        try {
            // Unlike the channel, its socket explains a host name that is unknown.
            listener.socket().bind(address, MOST_CLIENTS);
            selector = Selector.open();
            listener.configureBlocking(false).register(selector, SelectionKey.OP_ACCEPT);
        } catch (IOException refused) {
            listener.close();
            throw refused;
        }
    }

    void start() {
        thread.start();
    }

    InetSocketAddress address() {
        return (InetSocketAddress) listener.socket().getLocalSocketAddress();
    }

    @Override
    public void close() {
        closed = true;
        selector.wakeup();
        try {
            thread.join();
        } catch (InterruptedException interrupted) {
            Thread.currentThread().interrupt();
        }
        Utils.closeQuietly(listener, "the monitor's port");
        Utils.closeQuietly(selector, "the monitor's selector");
    }

    private void serve() {
        while (!closed) {
            try {
                selector.select(this::attend, TICK_MILLIS);
            } catch (IOException failure) {
                LOG.debug("Could not wait for clients.", failure);
            }
            // Turning the newest away instead would let silent clients shut the probes out.
            while (!clients.isEmpty()
                    && (clients.size() > MOST_CLIENTS
                            || clients.iterator().next().isLate())) {
                clients.iterator().next().drop();
            }
        }
        List.copyOf(clients).forEach(Client::drop);
    }

    private void attend(SelectionKey key) {
        if (key.attachment() instanceof Client client) {
            client.attend(key);
            return;
        }
        try {
            SocketChannel channel = listener.accept();
            if (channel != null) {
                Client client = new Client(channel);
                clients.add(client);
                channel.configureBlocking(false).register(selector, SelectionKey.OP_READ, client);
            }
        } catch (IOException failure) {
            LOG.debug("Could not accept a client.", failure);
            // The cause, such as too many open files, would otherwise make this thread spin.
            Utils.sleep(TICK_MILLIS);
        }
    }

    private ByteBuffer answer(String request) {
        Matcher line = REQUEST.matcher(request);
        boolean understood = line.lookingAt();
        Reply reply = understood ? page(line.group(2)) : new Reply("400 Bad Request", "This port speaks plain HTTP.\n");
        String head = "HTTP/1.1 " + reply.status() + "\r\nContent-Type: text/plain; version=0.0.4; charset=utf-8\r\n"
                + "Content-Length: " + reply.text().getBytes(StandardCharsets.UTF_8).length
                + "\r\nConnection: close\r\n\r\n";
        return StandardCharsets.UTF_8.encode(understood && line.group(1).equals("HEAD") ? head : head + reply.text());
    }

    private Reply page(String path) {
        try {
            return pages.apply(path);
        } catch (RuntimeException failure) {
            LOG.warn("Could not answer a request to the monitor.", failure);
            return new Reply("500 Internal Server Error", "The log has the cause.\n");
        }
    }

    private final class Client {
        private final SocketChannel channel;
        private final long sinceNanos = System.nanoTime();
        private final ByteBuffer request = ByteBuffer.allocate(MOST_REQUEST_BYTES);
        private @Nullable ByteBuffer answer;

        Client(SocketChannel channel) {
            this.channel = channel;
        }

        boolean isLate() {
            return System.nanoTime() - sinceNanos > patience.toNanos();
        }

        void drop() {
            clients.remove(this);
            Utils.closeQuietly(channel, "a client of the monitor");
        }

        void attend(SelectionKey key) {
            try {
                if (answer == null) {
                    read(key);
                } else if (answer.hasRemaining()) {
                    channel.write(answer);
                    if (!answer.hasRemaining()) {
                        // Closing with some of the request unread would reset the connection, and lose the answer.
                        channel.shutdownOutput();
                        key.interestOps(SelectionKey.OP_READ);
                    }
                } else if (channel.read(request.clear()) < 0) {
                    drop();
                }
            } catch (IOException gone) {
                drop();
            }
        }

        private void read(SelectionKey key) throws IOException {
            boolean ended = channel.read(request) < 0;
            String text = new String(request.array(), 0, request.position(), StandardCharsets.ISO_8859_1);
            if (text.contains("\n\r\n") || text.contains("\n\n") || !request.hasRemaining()) {
                answer = answer(text);
                key.interestOps(SelectionKey.OP_WRITE);
            } else if (ended) {
                drop();
            }
        }
    }
}
