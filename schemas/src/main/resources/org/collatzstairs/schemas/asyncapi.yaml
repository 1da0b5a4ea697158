asyncapi: 3.0.0
info:
  title: Collatz Stairs topics
  version: 1.1.0
  description: |
    Keys are UTF-8 text and values are UTF-8 JSON, compressed with lz4. Records are written in
    transactions, so read with isolation.level=read_committed.

    How records may evolve: a release may add a field after the existing ones, and readers must
    ignore fields that they do not know. No field is removed, renamed or reordered, and none changes
    its type or meaning. A change that cannot keep this rule gets a new topic.
  license:
    name: Apache-2.0
    url: https://www.apache.org/licenses/LICENSE-2.0
defaultContentType: application/json
servers:
  local:
    host: localhost:9092
    protocol: kafka
channels:
  jobs:
    address: "{prefix}.jobs"
    description: Compacted and kept for ever.
    parameters:
      prefix:
        $ref: "#/components/parameters/prefix"
    messages:
      job:
        payload:
          $ref: job.schema.json
        bindings:
          kafka:
            key: {type: string, description: "The job's id."}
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
    description: Placed by the default partitioner. Compacted and kept for ever.
    parameters:
      prefix:
        $ref: "#/components/parameters/prefix"
    messages:
      term:
        payload:
          $ref: term.schema.json
        bindings:
          kafka:
            key: {type: string, description: "n in decimal. Read it as text: it can have thousands of digits."}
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
  surveys:
    address: "{prefix}.surveys"
    description: One partition. Compacted and kept for ever.
    parameters:
      prefix:
        $ref: "#/components/parameters/prefix"
    messages:
      surveyJob:
        payload:
          $ref: survey-job.schema.json
        bindings:
          kafka:
            key: {type: string, description: "The survey job's id."}
  blocks:
    address: "{prefix}.blocks"
    description: Internal. No key. Deleted once consumed.
    parameters:
      prefix:
        $ref: "#/components/parameters/prefix"
    messages:
      block:
        payload:
          $ref: block.schema.json
  claims:
    address: "{prefix}.claims"
    description: Internal. Surveys of blocks that are not verified yet. Deleted once verified.
    parameters:
      prefix:
        $ref: "#/components/parameters/prefix"
    messages:
      claim:
        payload:
          $ref: survey.schema.json
  expressParts:
    address: "{prefix}.express-parts"
    description: Internal. One partition. The units and blocks of small jobs that overtake. Deleted once done.
    parameters:
      prefix:
        $ref: "#/components/parameters/prefix"
  expressClaims:
    address: "{prefix}.express-claims"
    description: Internal. One partition. Their candidates and claims. Deleted once verified.
    parameters:
      prefix:
        $ref: "#/components/parameters/prefix"
  surveyed:
    address: "{prefix}.surveyed"
    description: One partition. Kept for ever. Blocks come in no particular order, and may repeat or overlap.
    parameters:
      prefix:
        $ref: "#/components/parameters/prefix"
    messages:
      survey:
        payload:
          $ref: survey.schema.json
        bindings:
          kafka:
            key: {type: string, description: "FROM-TO, the first and the last number of the block."}
  searches:
    address: "{prefix}.searches"
    description: One partition. Compacted and kept for ever.
    parameters:
      prefix:
        $ref: "#/components/parameters/prefix"
    messages:
      searchJob:
        payload:
          $ref: search-job.schema.json
        bindings:
          kafka:
            key: {type: string, description: "The job's id."}
  searchParts:
    address: "{prefix}.search-parts"
    description: Internal. The blocks of searches. Deleted once done.
    parameters:
      prefix:
        $ref: "#/components/parameters/prefix"
  searchClaims:
    address: "{prefix}.search-claims"
    description: Internal. What producers found in them. Deleted once verified.
    parameters:
      prefix:
        $ref: "#/components/parameters/prefix"
  searched:
    address: "{prefix}.searched"
    description: One partition. Kept for ever. Blocks come in no particular order, and may repeat or overlap.
    parameters:
      prefix:
        $ref: "#/components/parameters/prefix"
    messages:
      findings:
        payload:
          $ref: findings.schema.json
        bindings:
          kafka:
            key: {type: string, description: "FROM-TO, the first and the last number of the block."}
      pieceCount:
        payload:
          $ref: piece-count.schema.json
        bindings:
          kafka:
            key: {type: string, description: "count-STAIR-FROM-TO, with the first and the last piece of the block."}
  completed:
    address: "{prefix}.completed"
    description: One partition. Compacted and kept for ever. A record may come again, but never early.
    parameters:
      prefix:
        $ref: "#/components/parameters/prefix"
    messages:
      completion:
        payload:
          $ref: completion.schema.json
        bindings:
          kafka:
            key: {type: string, description: "stair-S, or the id of any other job."}
operations:
  submitJobs:
    summary: The command submit records a job.
    action: send
    channel:
      $ref: "#/channels/jobs"
  submitUnits:
    summary: The command submit queues a job's units.
    action: send
    channel:
      $ref: "#/channels/units"
  takeUnits:
    summary: Producers take units.
    action: receive
    channel:
      $ref: "#/channels/units"
  produceCandidates:
    summary: Producers write candidates.
    action: send
    channel:
      $ref: "#/channels/candidates"
  takeCandidates:
    summary: Verifiers take candidates.
    action: receive
    channel:
      $ref: "#/channels/candidates"
  publishTerms:
    summary: Verifiers publish the candidates that are terms.
    action: send
    channel:
      $ref: "#/channels/verified"
  publishRejections:
    summary: Verifiers publish what they reject.
    action: send
    channel:
      $ref: "#/channels/rejected"
  indexTerms:
    summary: The indexer stores the terms.
    action: receive
    channel:
      $ref: "#/channels/verified"
  submitSurveys:
    summary: The command submit records a survey job.
    action: send
    channel:
      $ref: "#/channels/surveys"
  submitBlocks:
    summary: The command submit queues a survey's blocks.
    action: send
    channel:
      $ref: "#/channels/blocks"
  takeBlocks:
    summary: Producers take blocks.
    action: receive
    channel:
      $ref: "#/channels/blocks"
  produceClaims:
    summary: Producers write what they counted.
    action: send
    channel:
      $ref: "#/channels/claims"
  takeClaims:
    summary: Verifiers count each block again.
    action: receive
    channel:
      $ref: "#/channels/claims"
  publishSurveys:
    summary: Verifiers publish the claims that are right.
    action: send
    channel:
      $ref: "#/channels/surveyed"
  indexSurveys:
    summary: The indexer adds the blocks up.
    action: receive
    channel:
      $ref: "#/channels/surveyed"
  submitSearches:
    summary: The command submit records a search.
    action: send
    channel:
      $ref: "#/channels/searches"
  publishFindings:
    summary: Verifiers publish the findings that are right.
    action: send
    channel:
      $ref: "#/channels/searched"
  readFindings:
    summary: The indexer adds the blocks up. Producers and verifiers read them to work faster.
    action: receive
    channel:
      $ref: "#/channels/searched"
  publishCompletions:
    summary: The indexer announces each stair and job that it has proved whole.
    action: send
    channel:
      $ref: "#/channels/completed"
components:
  parameters:
    prefix:
      description: The value of --topic-prefix.
      default: stairs
