# check.mjs copies the two schemas from the .proto files. Everything else is written by hand.
asyncapi: 3.0.0
id: urn:shoal:events
info:
  title: Shoal's events
  version: "1"
  description: |
    The two Kafka topics on which Shoal publishes trajectories and the status of its jobs. A record's value is one bare
    protobuf message, with no schema registry header. Fields and kinds of event are only ever added, so skip those that
    you do not know. docs/events.md explains the contract, and has a consumer in Python.
defaultContentType: application/x-protobuf
servers:
  installation:
    host: "{bootstrapServer}"
    protocol: kafka
    variables:
      bootstrapServer:
        description: The host and port of your installation's broker.
        default: 127.0.0.1:9092
channels:
  trajectories:
    address: "{prefix}trajectories"
    description: Each revision of a result is sent as batches of positions, and then one closing event.
    parameters:
      prefix:
        $ref: "#/components/parameters/prefix"
    messages:
      TrajectoryEvent:
        $ref: "#/components/messages/TrajectoryEvent"
  status:
    address: "{prefix}status"
    description: The topic is compacted, so reading it from the start gives the latest status of every job.
    parameters:
      prefix:
        $ref: "#/components/parameters/prefix"
    messages:
      JobStatus:
        $ref: "#/components/messages/JobStatus"
    bindings:
      kafka:
        topicConfiguration:
          cleanup.policy:
            - compact
operations:
  sendTrajectories:
    action: send
    channel:
      $ref: "#/channels/trajectories"
    description: |
      A job's events share a partition. Delivery is at least once, and every copy of an event has the same id and content.
      Use a revision only once it is closed. A higher revision replaces a lower one. No event is larger than 500 KB.
  sendStatus:
    action: send
    channel:
      $ref: "#/channels/status"
    description: Each record is whole, and replaces the one before it with the same key.
components:
  parameters:
    prefix:
      description: The installation's SHOAL_TOPIC_PREFIX.
      default: shoal.
  messageTraits:
    keyedByJob:
      bindings:
        kafka:
          key:
            type: string
            description: The job's id.
  messages:
    TrajectoryEvent:
      name: shoal.v1.TrajectoryEvent
      traits:
        - $ref: "#/components/messageTraits/keyedByJob"
      payload:
        schemaFormat: application/vnd.google.protobuf;version=3
        schema: |
          syntax = "proto3";
          package shoal.v1;
          import "google/protobuf/timestamp.proto";

          // Topic `trajectories`: a batch of positions, or the event that closes a result.
          message TrajectoryEvent {
            // The job.
            JobRef job = 1;
            // What the event carries.
            oneof payload {
              // The result is complete.
              ResultSummary closed = 2;
              // The positions in some consecutive frames.
              PositionBatch positions = 3;
              // A later job of the same video takes this one's place.
              Supersession superseded = 4;
            }
            // The same for every copy of this event, and different for every other event.
            string id = 5;
            // Which revision of the job's result this belongs to. The tracker's own result is revision 0.
            uint32 revision = 6;
            // A batch's place in its revision, from 0. On the closing event, the number of batches.
            uint32 sequence = 7;
            // Whether the closing event leaves out some files or warnings, or the measures, to stay small. The results bucket has them all.
            bool abridged = 8;
          }

          // Names one job: one version of a video, tracked with one set of settings.
          message JobRef {
            // The job's id. It names the job's folder in the work bucket.
            string id = 1;
            // The video's key in the videos bucket.
            string video = 2;
          }

          // The files and quality figures of a result. Also the manifest of step `result`.
          message ResultSummary {
            // The version of this record's format.
            uint32 format_version = 1;
            // The number of frames in the video.
            uint32 frame_count = 2;
            // The number of trajectories.
            uint32 animals = 3;
            // The share of positions found, from 0 to 1, over the tracked frames.
            double fraction_found = 4;
            // The share of positions expected to have the right identity, from 0 to 1. Absent when no identities were kept.
            optional double estimated_accuracy = 5;
            // What the user should know before trusting the result.
            repeated string warnings = 6;
            // The keys of the result's files in the results bucket.
            repeated string files = 7;
            // How far the result can be trusted: `reliable`, `check` or `unreliable`. Empty in a result of the first release.
            string verdict = 8;
            // Why it is not `reliable`, the gravest reason first.
            repeated string verdict_reasons = 9;
            // What to do next. Empty for a reliable result.
            string verdict_advice = 10;
            // Routine remarks, which ask for nothing.
            repeated string notices = 11;
            // The arenas, in the order of their animals.
            repeated ArenaSummary arenas = 12;
            // Each animal's measures over the whole trial. Absent in a result from before there were any, and if they do not fit the event.
            MeasureSheet measures = 13;
            // What the checks found, the gravest first. The warnings and the reasons are worded from these.
            repeated ResultFinding findings = 14;
            // How far people have signed this revision off: `none`, `partly`, `accepted` or `excluded`. Empty from an earlier release.
            string review = 15;
            // Who did so last. Empty if that is not known.
            string reviewed_by = 16;
            // When, as in 2027-01-31T09:30:00Z. Empty if nobody has.
            string reviewed_at = 17;
          }

          // A rectangle of the table of frames by animals. Each column of positions holds `frame_count * animal_count`
          // values, frame after frame. A missing position is NaN in each column of numbers.
          message PositionBatch {
            // The first frame, counted from 0.
            uint32 first_frame = 1;
            // The number of frames.
            uint32 frame_count = 2;
            // The first animal, counted from 0. It is 0 unless one frame alone is too large for an event.
            uint32 first_animal = 3;
            // The number of animals.
            uint32 animal_count = 4;
            // The time of each frame, in seconds from the video's first.
            repeated double time = 5;
            // Pixels to the right of the centre of the full-size frame's top-left pixel.
            repeated float x = 6;
            // Pixels below it.
            repeated float y = 7;
            // The probability that the position belongs to this animal.
            repeated float probability = 8;
            // How the position was found.
            repeated PositionSource source = 9;
            // The name of each animal's arena: `animal_count` values.
            repeated string arena = 10;
            // In a result without identities, the unbroken path that the position belongs to, counted from 1, or 0. Otherwise empty.
            repeated uint32 tracklet = 11;
            // Radians from the x axis towards the y axis, pointing to the animal's front. NaN where that is not known.
            repeated float heading = 12;
            // The nose's x. It and the three below are NaN where they are not known, and empty in a result without midlines.
            repeated float nose_x = 13;
            // The nose's y.
            repeated float nose_y = 14;
            // The x of the midline's other end.
            repeated float tail_x = 15;
            // Its y.
            repeated float tail_y = 16;
          }

          // Withdraws a job: its events, earlier or later, describe a video or settings that have since been replaced.
          message Supersession {
            // The id of the job that takes its place. That may be an earlier job, whose latest revision is then sent again.
            string by = 1;
          }

          // One arena of a result.
          message ArenaSummary {
            // Its name, such as B7.
            string name = 1;
            // Its first animal, counted from 0.
            uint32 first_animal = 2;
            // The number of its animals.
            uint32 animal_count = 3;
            // Its own verdict, or `empty`.
            string verdict = 4;
          }

          // The table `measures/animals.csv`. docs/measures.md defines its columns.
          message MeasureSheet {
            // The unit of length: `px`, or the calibration's. Times are in seconds.
            string unit = 1;
            // The name of each of an animal's values. Find a value by its name: zones add their own.
            repeated string columns = 2;
            // A row for each animal.
            repeated MeasuredAnimal animals = 3;
          }

          // What one check says of a result.
          message ResultFinding {
            // Its kind, which never changes its meaning. docs/verdict.md lists the codes, and later releases may add some.
            string code = 1;
            // The best verdict that its arena can get. With `reliable` it is a notice.
            string verdict = 2;
            // The name of its arena. Empty if it holds for the whole video.
            string arena = 3;
            // The identities concerned, counted from 1. Empty if none is singled out.
            repeated uint32 identities = 4;
            // The stretches of time that are affected, in order. Empty if that is not known.
            repeated FindingFrames frames = 5;
            // Where to see it. Absent if it has no place.
            FindingPlace place = 6;
            // How many of the trials went wrong.
            uint32 faults = 7;
            // How many positions, frames or movements were looked at. 0 if nothing was counted.
            uint32 trials = 8;
            // What was seen, for people. The wording may change.
            string reason = 9;
            // What to do next. Empty if the reason says it.
            string advice = 10;
          }

          // How a position was found.
          enum PositionSource {
            // It was not.
            POSITION_SOURCE_UNSPECIFIED = 0;
            // It is the centroid of a blob that shows this animal alone.
            POSITION_SOURCE_SEEN = 1;
            // It was placed inside a crossing, or across a short gap.
            POSITION_SOURCE_INFERRED = 2;
            // A person put it there, in a correction.
            POSITION_SOURCE_PLACED = 3;
          }

          // One animal's measures.
          message MeasuredAnimal {
            // The name of its arena.
            string arena = 1;
            // Its identity, counted from 1.
            uint32 identity = 2;
            // Its name.
            string label = 3;
            // The verdict of its arena.
            string verdict = 4;
            // One for each column. NaN where there are too few positions.
            repeated double values = 5;
            // Codes for what limits these values. docs/measures.md lists them.
            repeated string notes = 6;
            // The result's `review`, or `excluded` if a person has excluded this animal.
            string review = 7;
          }

          // A stretch of frames, counted from 0.
          message FindingFrames {
            // The first frame.
            uint32 start = 1;
            // The frame after the last.
            uint32 end = 2;
          }

          // A point in one frame, in the pixels of the positions.
          message FindingPlace {
            // The frame, counted from 0.
            uint32 frame = 1;
            // Pixels to the right.
            double x = 2;
            // Pixels down.
            double y = 3;
          }
    JobStatus:
      name: shoal.v1.JobStatus
      traits:
        - $ref: "#/components/messageTraits/keyedByJob"
      payload:
        schemaFormat: application/vnd.google.protobuf;version=3
        schema: |
          syntax = "proto3";
          package shoal.v1;
          import "google/protobuf/timestamp.proto";

          // Topic `status`: all that is known of a job. `status.json` in the results bucket has the same fields.
          message JobStatus {
            // The version of this record's format.
            uint32 format_version = 1;
            // The job's id.
            string job = 2;
            // The key of the video in the videos bucket, or of the settings file that lists the recording's parts.
            string video = 3;
            // Where the job is in its life.
            JobState state = 4;
            // The same in words for a person. After a failure, the cause and the remedy.
            string message = 5;
            // The stage that reported last.
            Stage stage = 6;
            // How far the work that `message` names has come, from 0 to 1.
            double progress = 7;
            // What the user should know about the settings and the result.
            repeated string warnings = 8;
            // What the keys of the job's files in the results bucket start with.
            string session = 9;
            // The latest revision of the result. The tracker's own result is revision 0.
            uint32 revision = 10;
            // The share of positions found, from 0 to 1. Absent until there is a result.
            optional double fraction_found = 11;
            // The share of positions expected to have the right identity, from 0 to 1. Absent too if no identities were kept.
            optional double estimated_accuracy = 12;
            // The id of the job that took this one's place.
            optional string superseded_by = 13;
            // A digest of the versions of the recording's files and of its own settings file.
            string upload = 14;
            // When the newest of those files was written.
            google.protobuf.Timestamp uploaded_at = 15;
            // When the job was queued, or queued again by a retry, or reinstated.
            google.protobuf.Timestamp queued_at = 16;
            // When the last report behind this status was made.
            google.protobuf.Timestamp updated_at = 17;
            // What the keys of the latest revision's files start with. Empty until there is a result.
            string result = 18;
            // For each corrections file beside the result that cannot be applied, its name, the cause and the remedy.
            repeated string corrections_errors = 19;
            // How far the result can be trusted: `reliable`, `check` or `unreliable`. Absent until there is a result.
            optional string verdict = 20;
            // Why it is not `reliable`, the gravest reason first.
            repeated string verdict_reasons = 21;
            // What to do next. Empty for a reliable result.
            string verdict_advice = 22;
            // Routine remarks, which ask for nothing.
            repeated string notices = 23;
            // A digest of the recording's content and, after a hyphen, of its settings. An upload with the same keeps this job.
            string content = 24;
            // What the checks of a finished job found, the gravest first.
            repeated ResultFinding findings = 25;
            // How far the whole job has come, from 0 to 1. It never falls, except that a retry starts from the finished steps.
            double overall_progress = 26;
            // The seconds that the job was expected to need still, at `updated_at`. Absent unless it is running and has been planned.
            optional double seconds_left = 27;
            // How far people have signed the latest revision off: `none`, `partly`, `accepted` or `excluded`. Absent until there is a result.
            optional string review = 28;
            // Who did so last. Empty if that is not known.
            string reviewed_by = 29;
            // When, as in 2027-01-31T09:30:00Z. Empty if nobody has.
            string reviewed_at = 30;
            // When the job became its video's current one again, after it had been superseded. Absent if it never did.
            google.protobuf.Timestamp reinstated_at = 31;
          }

          // Where a job is in its life.
          enum JobState {
            // Never published.
            JOB_STATE_UNSPECIFIED = 0;
            // No stage has begun.
            JOB_STATE_QUEUED = 1;
            // A stage is at work, or the job waits for the next.
            JOB_STATE_RUNNING = 2;
            // The result's files are stored and its events are published.
            JOB_STATE_DONE = 3;
            // It cannot go on. It can be retried.
            JOB_STATE_FAILED = 4;
            // Someone stopped it. It can be retried.
            JOB_STATE_CANCELLED = 5;
            // A later job of the same video took its place.
            JOB_STATE_SUPERSEDED = 6;
          }

          // The five stages, in the order a job passes them.
          enum Stage {
            // No stage has started.
            STAGE_UNSPECIFIED = 0;
            // Intake, and frames to blobs.
            STAGE_SEGMENTATION = 1;
            // Crossings and fragments.
            STAGE_FRAGMENTATION = 2;
            // The crossing detector and the identity network.
            STAGE_TRAINING = 3;
            // An identity for each fragment.
            STAGE_IDENTIFICATION = 4;
            // Positions inside crossings, quality figures and files.
            STAGE_POSTPROCESS = 5;
          }

          // What one check says of a result.
          message ResultFinding {
            // Its kind, which never changes its meaning. docs/verdict.md lists the codes, and later releases may add some.
            string code = 1;
            // The best verdict that its arena can get. With `reliable` it is a notice.
            string verdict = 2;
            // The name of its arena. Empty if it holds for the whole video.
            string arena = 3;
            // The identities concerned, counted from 1. Empty if none is singled out.
            repeated uint32 identities = 4;
            // The stretches of time that are affected, in order. Empty if that is not known.
            repeated FindingFrames frames = 5;
            // Where to see it. Absent if it has no place.
            FindingPlace place = 6;
            // How many of the trials went wrong.
            uint32 faults = 7;
            // How many positions, frames or movements were looked at. 0 if nothing was counted.
            uint32 trials = 8;
            // What was seen, for people. The wording may change.
            string reason = 9;
            // What to do next. Empty if the reason says it.
            string advice = 10;
          }

          // A stretch of frames, counted from 0.
          message FindingFrames {
            // The first frame.
            uint32 start = 1;
            // The frame after the last.
            uint32 end = 2;
          }

          // A point in one frame, in the pixels of the positions.
          message FindingPlace {
            // The frame, counted from 0.
            uint32 frame = 1;
            // Pixels to the right.
            double x = 2;
            // Pixels down.
            double y = 3;
          }
