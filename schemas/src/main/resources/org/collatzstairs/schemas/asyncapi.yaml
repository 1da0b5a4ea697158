asyncapi: 3.0.0
info:
  title: Collatz Stairs topics
  version: 1.0.0
  description: |
    Values are UTF-8 JSON. Every record is written in a transaction, so read with
    isolation.level=read_committed.

    How records may evolve: a release may add a field after the existing ones, and readers must
    ignore fields that they do not know. No field is removed, renamed or reordered, and none changes
    its type or meaning. A change that cannot keep this rule gets a new topic.
  license:
    name: Apache-2.0
defaultContentType: application/json
servers:
  local:
    host: localhost:9092
    protocol: kafka
channels:
  jobs:
    address: "{prefix}.jobs"
    description: Keyed by job id. Compacted.
    parameters:
      prefix:
        $ref: "#/components/parameters/prefix"
    messages:
      job:
        payload:
          $ref: job.schema.json
  units:
    address: "{prefix}.units"
    description: No key. Deleted once consumed.
    parameters:
      prefix:
        $ref: "#/components/parameters/prefix"
    messages:
      unit:
        payload:
          $ref: unit.schema.json
  candidates:
    address: "{prefix}.candidates"
    description: Any key or none. A value holds one or more candidates, one to a line. Deleted once verified.
    parameters:
      prefix:
        $ref: "#/components/parameters/prefix"
    messages:
      candidate:
        payload:
          $ref: candidate.schema.json
  verified:
    address: "{prefix}.verified"
    description: Keyed by n in decimal, default partitioner. Compacted and kept for ever.
    parameters:
      prefix:
        $ref: "#/components/parameters/prefix"
    messages:
      term:
        payload:
          $ref: term.schema.json
  rejected:
    address: "{prefix}.rejected"
    description: No key. Kept for seven days, up to 256 MiB a partition.
    parameters:
      prefix:
        $ref: "#/components/parameters/prefix"
    messages:
      rejection:
        payload:
          $ref: rejection.schema.json
operations:
  submitJobs:
    action: send
    channel:
      $ref: "#/channels/jobs"
  submitUnits:
    action: send
    channel:
      $ref: "#/channels/units"
  takeUnits:
    action: receive
    channel:
      $ref: "#/channels/units"
  produceCandidates:
    action: send
    channel:
      $ref: "#/channels/candidates"
  takeCandidates:
    action: receive
    channel:
      $ref: "#/channels/candidates"
  publishTerms:
    action: send
    channel:
      $ref: "#/channels/verified"
  publishRejections:
    action: send
    channel:
      $ref: "#/channels/rejected"
  indexTerms:
    action: receive
    channel:
      $ref: "#/channels/verified"
components:
  parameters:
    prefix:
      description: The value of --topic-prefix.
      default: stairs
