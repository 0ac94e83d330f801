package org.shoal.platform.job;

import com.google.protobuf.Message;
import com.google.protobuf.Parser;
import org.shoal.proto.Stage;

/**
 * A piece of a job that is done once. Its manifest, written last, names what it stored.
 *
 * @param name unique within a job; part of the work bucket's layout
 */
public record Step<M extends Message>(String name, Stage stage, Parser<M> parser) {}
