package org.shoal.it.harness;

import java.nio.file.Path;
import org.shoal.cli.serve.ChildJvm;
import org.shoal.cli.serve.EmbeddedBroker;
import org.shoal.cli.serve.EmbeddedStore;
import org.shoal.cli.serve.Loopback;

/** The broker and the S3 server of {@code shoal serve}. */
public final class EmbeddedBackend implements Backend {
    private final int kafkaPort = Loopback.freePort();
    private final int s3Port = Loopback.freePort();
    private final Path folder;
    private final ChildJvm broker;
    private final ChildJvm store;

    EmbeddedBackend(Path folder) {
        Path logs = folder.resolve("logs");
        this.folder = folder;
        store = EmbeddedStore.create(Checkout.INSTALLATION, folder.resolve("s3"), logs, s3Port, ACCESS_KEY, SECRET_KEY);
        store.start();
        broker = EmbeddedBroker.create(Checkout.INSTALLATION, folder.resolve("kafka"), logs, kafkaPort);
        broker.start();
        store.awaitReady();
        broker.awaitReady();
    }

    public Path brokerProperties() {
        return folder.resolve("kafka/server.properties");
    }

    public Path storeProperties() {
        return folder.resolve("s3/s3proxy.properties");
    }

    @Override
    public int kafkaPort() {
        return kafkaPort;
    }

    @Override
    public int s3Port() {
        return s3Port;
    }

    @Override
    public Server broker() {
        return new Child(broker);
    }

    @Override
    public Server store() {
        return new Child(store);
    }

    @Override
    public void close() {
        broker.kill();
        store.kill();
    }

    record Child(ChildJvm jvm) implements Server {
        @Override
        public void kill() {
            jvm.kill();
        }

        @Override
        public void start() {
            jvm.start();
            jvm.awaitReady();
        }
    }
}
