package dev.vestnik.app;

import dev.vestnik.app.config.Settings;
import dev.vestnik.connector.Connector;
import dev.vestnik.desk.web.DeskAccess;
import dev.vestnik.outlet.Feed;
import dev.vestnik.pipeline.Source;
import dev.vestnik.platform.kafka.Cluster;
import dev.vestnik.platform.kafka.Topics;
import io.quarkus.runtime.annotations.CommandLineArguments;
import jakarta.enterprise.inject.Produces;
import jakarta.inject.Singleton;
import java.util.List;
import java.util.Map;

/** Makes each part of the settings a bean, so that a class is given only the part that it needs. */
@Singleton
class SettingsBeans {
    @Produces
    @Singleton
    Launch launch(@CommandLineArguments String[] arguments) {
        return Launch.of(arguments);
    }

    @Produces
    @Singleton
    Settings settings(Launch launch) {
        return launch.settings();
    }

    @Produces
    @Singleton
    Map<String, Source> sources(Settings settings) {
        return settings.sources();
    }

    @Produces
    @Singleton
    List<Connector> connectors(Settings settings) {
        return settings.connectors();
    }

    @Produces
    @Singleton
    Map<String, Feed> feeds(Settings settings) {
        return settings.feeds();
    }

    @Produces
    @Singleton
    Topics topics(Settings settings) {
        return settings.topics();
    }

    @Produces
    @Singleton
    Cluster cluster(Settings settings) {
        return settings.cluster();
    }

    @Produces
    @Singleton
    DeskAccess desk(Settings settings) {
        return settings.desk();
    }
}
