openapi: 3.1.0
info:
  title: Collatz Stairs indexer
  version: "1"
  description: >-
    Read-only. A natural number is always a string, because many JSON readers round large numbers.
    Later releases may add routes and fields, so ignore fields that you do not know.
    With Accept-Encoding: gzip, answers of 1 KiB or more are compressed, except for the stream.
    Any shard answers for the whole index.
  license: {name: Apache-2.0, identifier: Apache-2.0}
servers:
  - {url: /, description: The indexer that serves this document}
security: []
paths:
  /api/v1/numbers/{n}:
    get:
      operationId: getNumber
      summary: The term of a number, and whether the index holds it
      parameters:
        - {name: n, in: path, required: true, schema: {type: string}, example: 2^127-1, description: "Up to 8,192 bits, written in any way that stairs lookup reads."}
        - name: fields
          in: query
          description: Further facts of the orbit to add to the answer.
          explode: false
          schema: {type: array, items: {enum: [peak, odd, even, glide]}}
      responses:
        "200":
          description: The term
          content: {application/json: {schema: {$ref: "#/components/schemas/Answer"}}}
        "400": {$ref: "#/components/responses/Bad"}
        "413": {$ref: "#/components/responses/TooLarge"}
        "429": {$ref: "#/components/responses/Busy"}
        "503": {$ref: "#/components/responses/ShardDown"}
  /api/v1/stairs:
    get:
      operationId: listStairs
      summary: The stairs on which anything is indexed
      parameters:
        - $ref: "#/components/parameters/AfterStair"
        - $ref: "#/components/parameters/StairLimit"
      responses:
        "200":
          description: A page
          content:
            application/json:
              schema:
                type: object
                required: [stairs, next]
                properties:
                  stairs: {type: array, items: {$ref: "#/components/schemas/Stair"}}
                  next: {$ref: "#/components/schemas/NextStair"}
        "400": {$ref: "#/components/responses/Bad"}
        "429": {$ref: "#/components/responses/Busy"}
        "503": {$ref: "#/components/responses/ShardDown"}
  /api/v1/stairs/{s}:
    get:
      operationId: getStair
      summary: How much of a stair is indexed
      parameters:
        - $ref: "#/components/parameters/S"
      responses:
        "200":
          description: The stair
          content: {application/json: {schema: {$ref: "#/components/schemas/Stair"}}}
        "400": {$ref: "#/components/responses/Bad"}
        "429": {$ref: "#/components/responses/Busy"}
        "503": {$ref: "#/components/responses/ShardDown"}
  /api/v1/stairs/{s}/terms:
    get:
      operationId: listStairTerms
      summary: The indexed terms of a stair, in ascending n
      parameters:
        - $ref: "#/components/parameters/S"
        - $ref: "#/components/parameters/After"
        - $ref: "#/components/parameters/Skip"
        - $ref: "#/components/parameters/Limit"
      responses:
        "200": {$ref: "#/components/responses/Terms"}
        "400": {$ref: "#/components/responses/Bad"}
        "413": {$ref: "#/components/responses/TooLarge"}
        "429": {$ref: "#/components/responses/Busy"}
        "503": {$ref: "#/components/responses/ShardDown"}
  /api/v1/cells:
    get:
      operationId: listCells
      summary: The cells in which anything is indexed, stair by stair
      parameters:
        - $ref: "#/components/parameters/AfterStair"
        - $ref: "#/components/parameters/StairLimit"
      responses:
        "200":
          description: A page. It ends early with the stair that takes it past 5,000 cells.
          content:
            application/json:
              schema:
                type: object
                required: [cells, next]
                properties:
                  cells: {type: array, items: {$ref: "#/components/schemas/Cell"}}
                  next: {$ref: "#/components/schemas/NextStair"}
        "400": {$ref: "#/components/responses/Bad"}
        "429": {$ref: "#/components/responses/Busy"}
        "503": {$ref: "#/components/responses/ShardDown"}
  /api/v1/subtrees/{k}/stairs/{j}:
    get:
      operationId: getCell
      summary: How much of a cell is indexed
      parameters:
        - $ref: "#/components/parameters/K"
        - $ref: "#/components/parameters/J"
      responses:
        "200":
          description: The cell
          content: {application/json: {schema: {$ref: "#/components/schemas/Cell"}}}
        "400": {$ref: "#/components/responses/Bad"}
        "429": {$ref: "#/components/responses/Busy"}
        "503": {$ref: "#/components/responses/ShardDown"}
  /api/v1/subtrees/{k}/stairs/{j}/terms:
    get:
      operationId: listCellTerms
      summary: The indexed terms of a cell, in ascending n
      parameters:
        - $ref: "#/components/parameters/K"
        - $ref: "#/components/parameters/J"
        - $ref: "#/components/parameters/After"
        - $ref: "#/components/parameters/Skip"
        - $ref: "#/components/parameters/Limit"
      responses:
        "200": {$ref: "#/components/responses/Terms"}
        "400": {$ref: "#/components/responses/Bad"}
        "413": {$ref: "#/components/responses/TooLarge"}
        "429": {$ref: "#/components/responses/Busy"}
        "503": {$ref: "#/components/responses/ShardDown"}
  /api/v1/ranges/{from}/{to}/terms:
    get:
      operationId: listRangeTerms
      summary: The indexed terms between two numbers, both included, in ascending n
      parameters:
        - {name: from, in: path, required: true, schema: {type: string}}
        - {name: to, in: path, required: true, schema: {type: string}}
        - $ref: "#/components/parameters/After"
        - $ref: "#/components/parameters/Skip"
        - $ref: "#/components/parameters/Limit"
      responses:
        "200": {$ref: "#/components/responses/Terms"}
        "400": {$ref: "#/components/responses/Bad"}
        "413": {$ref: "#/components/responses/TooLarge"}
        "429": {$ref: "#/components/responses/Busy"}
        "503": {$ref: "#/components/responses/ShardDown"}
  /api/v1/records:
    get:
      operationId: listRecords
      summary: Each n below the frontier whose stair is higher than that of every smaller number
      responses:
        "200":
          description: The record holders, ascending
          content:
            application/json:
              schema:
                type: object
                required: [frontier, records]
                properties:
                  frontier: {$ref: "#/components/schemas/Natural"}
                  records: {type: array, items: {$ref: "#/components/schemas/DelayRecord"}}
        "429": {$ref: "#/components/responses/Busy"}
        "503": {$ref: "#/components/responses/ShardDown"}
  /api/v1/survey:
    get:
      operationId: getSurvey
      summary: The survey that the pipeline has built, from 1 up to the first gap
      responses:
        "200":
          description: The table. Before any survey, surveyedTo is "0" and both lists are empty.
          content: {application/json: {schema: {$ref: "#/components/schemas/Survey"}}}
        "429": {$ref: "#/components/responses/Busy"}
  /api/v1/cover:
    get:
      operationId: getCover
      summary: How far every number is shown to lie on some stair, with the path and glide records
      responses:
        "200":
          description: The records from 1, in the rows of the command records
          content: {application/json: {schema: {$ref: "#/components/schemas/Cover"}}}
        "429": {$ref: "#/components/responses/Busy"}
  /api/v1/delay-records:
    get:
      operationId: getDelayRecords
      summary: The delay records that the pipeline has searched for
      responses:
        "200":
          description: The records from 1, in the rows of the command records
          content: {application/json: {schema: {$ref: "#/components/schemas/SearchedRecords"}}}
        "429": {$ref: "#/components/responses/Busy"}
  /api/v1/count:
    get:
      operationId: getCount
      summary: The sizes of the stairs that the pipeline has counted
      responses:
        "200":
          description: Each stair whose pieces are all verified, ascending
          content: {application/json: {schema: {$ref: "#/components/schemas/CountedStairs"}}}
        "429": {$ref: "#/components/responses/Busy"}
  /api/v1/tree:
    get:
      operationId: getTree
      summary: A part of the tree, as nodes or as a picture
      description: >-
        The tree that joins n, stair, steps, range and the cells of k and j to 1, or else the numbers
        that reach root in at most depth steps. It is computed, whatever the index holds.
      parameters:
        - {name: n, in: query, explode: false, schema: {type: array, items: {type: string}}, description: "Numbers of up to 8,192 bits."}
        - {name: stair, in: query, schema: {type: string}, example: 0..10, description: "A or A..B, up to 1,000."}
        - {name: steps, in: query, schema: {type: string}, description: "A or A..B, up to 1,000."}
        - {name: range, in: query, schema: {type: string}, description: "A..B, of up to 8,192 bits each."}
        - {name: k, in: query, schema: {type: string}, description: "With j: A or A..B, from 2 to 4,096."}
        - {name: j, in: query, schema: {type: string}, description: "With k: A or A..B, from 1 to 1,000."}
        - {name: root, in: query, schema: {type: string}, description: "With depth: a number of up to 8,192 bits."}
        - {name: depth, in: query, schema: {type: integer, minimum: 0, maximum: 1000}}
        - {name: strategy, in: query, schema: {enum: [pruned, paper], default: pruned}, description: With paper the cells hold a candidate for every code.}
        - {name: format, in: query, schema: {enum: [json, text, dot, svg], default: json}}
        - {name: layout, in: query, schema: {enum: [layers, radial, coral], default: layers}}
        - {name: color, in: query, schema: {enum: [stair, j, k]}, description: "By default j if only cells are selected, and else stair."}
      responses:
        "200":
          description: The tree
          content:
            application/json:
              schema:
                type: object
                required: [nodes]
                properties:
                  nodes: {type: array, description: "Each once, after its parent.", items: {$ref: "#/components/schemas/TreeNode"}}
            text/plain: {schema: {type: string}}
            text/vnd.graphviz: {schema: {type: string}}
            image/svg+xml: {schema: {type: string}}
        "400": {$ref: "#/components/responses/Bad"}
        "413":
          description: The tree has more than 25,000 nodes or 8 MiB, or a number has more than 8,192 bits
          content: {application/json: {schema: {$ref: "#/components/schemas/Error"}}}
        "429": {$ref: "#/components/responses/Busy"}
  /api/v1/status:
    get:
      operationId: getStatus
      summary: What stairs status --json prints
      responses:
        "200":
          description: The status
          content: {application/json: {schema: {$ref: "#/components/schemas/Status"}}}
        "429": {$ref: "#/components/responses/Busy"}
  /api/v1/jobs:
    get:
      operationId: listJobs
      summary: The jobs, in the order in which they are done
      parameters:
        - {name: all, in: query, schema: {type: boolean, default: false}, description: Whether to list the complete ones too.}
        - {name: after, in: query, schema: {type: string}, description: Start after the job with this id.}
        - {name: limit, in: query, schema: {type: integer, minimum: 1, maximum: 1000, default: 1000}}
      responses:
        "200":
          description: A page
          content:
            application/json:
              schema:
                type: object
                required: [jobs, next]
                properties:
                  jobs:
                    type: array
                    items:
                      type: object
                      required: [id, state, done, size, secondsLeft]
                      properties:
                        id: {type: string}
                        state: {$ref: "#/components/schemas/JobState"}
                        done: {type: string, pattern: "^[0-9]+$"}
                        size: {type: [string, "null"], description: Null where it cannot be counted quickly.}
                        secondsLeft: {$ref: "#/components/schemas/SecondsLeft"}
                  next: {type: [string, "null"], description: "The value of after for the next page, or null on the last."}
        "400": {$ref: "#/components/responses/Bad"}
        "429": {$ref: "#/components/responses/Busy"}
        "503": {$ref: "#/components/responses/ShardDown"}
  /api/v1/jobs/{id}:
    get:
      operationId: getJob
      summary: One job's progress
      parameters:
        - {name: id, in: path, required: true, schema: {type: string}, example: stair-50-pruned}
      responses:
        "200":
          description: The job
          content: {application/json: {schema: {$ref: "#/components/schemas/Job"}}}
        "404":
          description: The indexer has not heard of this job
          content: {application/json: {schema: {$ref: "#/components/schemas/Error"}}}
        "429": {$ref: "#/components/responses/Busy"}
        "503": {$ref: "#/components/responses/ShardDown"}
  /api/v1/jobs/{id}/result:
    get:
      operationId: getJobResult
      summary: What the verified blocks within a job's range add up to, from the first of them up to the first gap
      parameters:
        - {name: id, in: path, required: true, schema: {type: string}, example: survey-1000001-2000000}
      responses:
        "200":
          description: The ends of the sum, which are null before the first block, and the lists of the route of the job's kind
          content:
            application/json:
              schema:
                type: object
                required: [from, to]
                properties:
                  from: {type: [string, "null"]}
                  to: {type: [string, "null"]}
                  levels: {type: array}
                  records: {type: array}
                  pathRecords: {type: array}
                  glideRecords: {type: array}
                  kind: {const: count, description: "A count gives one piece-count record, whose ends are pieces."}
                  stair: {type: integer}
                  pieces: {type: integer}
                  count: {type: string}
        "404":
          description: The indexer has not heard of this job, or it is a job of terms
          content: {application/json: {schema: {$ref: "#/components/schemas/Error"}}}
        "429": {$ref: "#/components/responses/Busy"}
  /api/v1/stream:
    get:
      operationId: streamTerms
      summary: Terms as they are first indexed, as server-sent events
      description: >-
        Each unnamed event's data is a term. Where the client is too slow, or the rate is passed,
        an event named dropped with the data {"dropped":N} stands for the N terms left out.
        If a shard stops, an event named shard-down, with an error as its data, ends the stream.
        Nothing is replayed after a reconnection. At most 64 clients are served.
      parameters:
        - {name: stair, in: query, schema: {type: integer, minimum: 0, maximum: 100000000}}
        - {name: k, in: query, schema: {type: integer, minimum: 2, maximum: 4096}, description: "With j, a cell."}
        - {name: j, in: query, schema: {type: integer, minimum: 1, maximum: 100000000}}
        - {name: rate, in: query, schema: {type: integer, minimum: 1, maximum: 1000000}, description: The most terms a second.}
      responses:
        "200":
          description: The stream
          content: {text/event-stream: {schema: {type: string}}}
        "400": {$ref: "#/components/responses/Bad"}
        "429": {$ref: "#/components/responses/Busy"}
        "503": {$ref: "#/components/responses/ShardDown"}
  /api/v1/openapi.yaml:
    get:
      operationId: getOpenApi
      summary: This document
      responses:
        "200":
          description: The document
          content: {application/yaml: {schema: {type: string}}}
        "429": {$ref: "#/components/responses/Busy"}
  /api/v1/asyncapi.yaml:
    get:
      operationId: getAsyncApi
      summary: The AsyncAPI document of the topics
      responses:
        "200":
          description: The document
          content: {application/yaml: {schema: {type: string}}}
        "429": {$ref: "#/components/responses/Busy"}
  /api/v1/schemas/{name}:
    get:
      operationId: getSchema
      summary: The JSON Schema of a topic's records
      parameters:
        - $ref: "#/components/parameters/SchemaName"
      responses:
        "200": {$ref: "#/components/responses/JsonSchema"}
        "404": {$ref: "#/components/responses/NoSchema"}
        "429": {$ref: "#/components/responses/Busy"}
  /api/v1/{name}.schema.json:
    get:
      operationId: getReferencedSchema
      summary: The same, at the address where the references of the AsyncAPI document lead
      parameters:
        - $ref: "#/components/parameters/SchemaName"
      responses:
        "200": {$ref: "#/components/responses/JsonSchema"}
        "404": {$ref: "#/components/responses/NoSchema"}
        "429": {$ref: "#/components/responses/Busy"}
  /health:
    get:
      operationId: getHealth
      summary: Whether the service can work. Producers and verifiers have this route too.
      responses:
        "200":
          description: It is connected to the broker
          content: {application/json: {schema: {$ref: "#/components/schemas/Health"}}}
        "503":
          description: It is starting, or the broker does not answer
          content: {application/json: {schema: {$ref: "#/components/schemas/Health"}}}
        "405": {$ref: "#/components/responses/ReadOnly"}
  /metrics:
    get:
      operationId: getMetrics
      summary: Prometheus metrics. Producers and verifiers have this route too.
      responses:
        "200":
          description: The metrics
          content: {text/plain: {schema: {type: string}}}
        "429": {$ref: "#/components/responses/Busy"}
components:
  parameters:
    S: {name: s, in: path, required: true, schema: {type: integer, minimum: 0, maximum: 100000000}}
    K: {name: k, in: path, required: true, schema: {type: integer, minimum: 2, maximum: 4096}}
    J: {name: j, in: path, required: true, schema: {type: integer, minimum: 1, maximum: 100000000}}
    After: {name: after, in: query, schema: {type: string}, description: Start above this n.}
    Skip: {name: skip, in: query, schema: {type: integer, minimum: 0, maximum: 1000000, default: 0}, description: Leave out so many terms at the start.}
    Limit: {name: limit, in: query, schema: {type: integer, minimum: 1, maximum: 10000, default: 100}}
    AfterStair: {name: after, in: query, schema: {type: integer, minimum: 0, maximum: 100000000}, description: Start above this stair.}
    StairLimit: {name: limit, in: query, schema: {type: integer, minimum: 1, maximum: 1000, default: 1000}, description: The most stairs on a page.}
    SchemaName:
      name: name
      in: path
      required: true
      description: >-
        One of term, candidate, rejection, job, unit, survey, survey-job, block, search-job, findings, piece-count and completion.
        Under /api/v1/schemas it may end in .schema.json.
      schema: {type: string}
      example: term
  responses:
    JsonSchema:
      description: The schema
      content: {application/schema+json: {schema: {type: object}}}
    NoSchema:
      description: There is no schema of this name
      content: {application/json: {schema: {$ref: "#/components/schemas/Error"}}}
    ReadOnly:
      description: On this route as on every other, the method is neither GET nor HEAD
      content: {application/json: {schema: {$ref: "#/components/schemas/Error"}}}
    ShardDown:
      description: The answer needs a shard that is down. The error names it.
      content: {application/json: {schema: {$ref: "#/components/schemas/Error"}}}
    Terms:
      description: A page. It ends early once it has 2 MiB.
      content:
        application/json:
          schema:
            type: object
            required: [terms, next]
            properties:
              terms: {type: array, items: {$ref: "#/components/schemas/Term"}}
              next: {type: [string, "null"], description: "The value of after for the next page, or null on the last."}
    Bad:
      description: A value cannot be read or is out of bounds
      content: {application/json: {schema: {$ref: "#/components/schemas/Error"}}}
    TooLarge:
      description: A number has more than 8,192 bits
      content: {application/json: {schema: {$ref: "#/components/schemas/Error"}}}
    Busy:
      description: Too many requests of this kind are waiting
      headers:
        Retry-After: {schema: {type: integer}}
      content: {application/json: {schema: {$ref: "#/components/schemas/Error"}}}
  schemas:
    Natural: {type: string, pattern: "^[1-9][0-9]*$"}
    SurveyedTo: {type: string, pattern: "^(0|[1-9][0-9]*)$", description: Every number from 1 to this one is surveyed. It is "0" before any survey.}
    Count: {type: integer, minimum: 0}
    Size: {type: [integer, "null"], minimum: 1, description: Null where it cannot be counted quickly.}
    Extreme: {type: [string, "null"], description: "Of the indexed n, or null if there is none."}
    NextStair: {type: [integer, "null"], description: "The value of after for the next page, or null on the last."}
    JobState: {enum: [queued, running, complete, cancelled]}
    SecondsLeft: {type: [integer, "null"], minimum: 0, description: "At the rate of the last minute, or null while unknown."}
    Error:
      type: object
      required: [status, error]
      properties:
        status: {type: integer}
        error: {type: string}
    Health:
      type: object
      required: [status]
      properties:
        status: {enum: [up, down]}
        cause: {type: string}
    Term:
      type: object
      required: [n, stair, steps, j, k, bvc]
      properties:
        n: {$ref: "#/components/schemas/Natural"}
        stair: {$ref: "#/components/schemas/Count"}
        steps: {$ref: "#/components/schemas/Count"}
        j: {$ref: "#/components/schemas/Count"}
        k: {type: [integer, "null"], minimum: 2}
        bvc: {type: string, pattern: "^[01]*$"}
    TreeNode:
      type: object
      description: A term, or a candidate with formula and verdict in place of stair and steps.
      required: [n, j, k, bvc, parent]
      properties:
        n: {type: string, description: That of a candidate may be a fraction or negative.}
        stair: {$ref: "#/components/schemas/Count"}
        steps: {$ref: "#/components/schemas/Count"}
        j: {$ref: "#/components/schemas/Count"}
        k: {type: [integer, "null"], minimum: 2}
        bvc: {type: string, pattern: "^[01]*$"}
        formula: {type: string, description: The closed form in Y_k = 4^k - 1.}
        verdict: {type: string}
        parent: {type: [string, "null"], description: "The next value of the orbit, or null for 1. For a candidate, the value of its code without the last move."}
    Answer:
      type: object
      required: [n, stair, steps, j, k, bvc, source]
      properties:
        n: {$ref: "#/components/schemas/Natural"}
        stair: {$ref: "#/components/schemas/Count"}
        steps: {$ref: "#/components/schemas/Count"}
        j: {$ref: "#/components/schemas/Count"}
        k: {type: [integer, "null"], minimum: 2}
        bvc: {type: string, pattern: "^[01]*$"}
        source: {enum: [index, computed]}
        peak: {$ref: "#/components/schemas/Natural", description: "On request: the highest value of the orbit, n included."}
        odd: {$ref: "#/components/schemas/Count", description: "On request: how many steps are 3x + 1."}
        even: {$ref: "#/components/schemas/Count", description: "On request: how many steps halve."}
        glide: {type: [integer, "null"], minimum: 1, description: "On request: the steps to the first value below n. Null for 1."}
    DelayRecord:
      type: object
      required: [n, stair, steps]
      properties:
        n: {$ref: "#/components/schemas/Natural"}
        stair: {$ref: "#/components/schemas/Count"}
        steps: {$ref: "#/components/schemas/Count"}
    Survey:
      type: object
      required: [surveyedTo, levels, records]
      properties:
        surveyedTo: {$ref: "#/components/schemas/SurveyedTo"}
        levels:
          type: array
          description: One for each number of steps that occurs, ascending.
          items:
            type: object
            required: [stair, steps, count, smallest]
            properties:
              stair: {$ref: "#/components/schemas/Count"}
              steps: {$ref: "#/components/schemas/Count"}
              count: {type: integer, minimum: 1}
              smallest: {$ref: "#/components/schemas/Natural"}
        records:
          type: array
          description: Each n that takes more steps than every smaller number, ascending.
          items: {$ref: "#/components/schemas/DelayRecord"}
    CoveredTo: {type: string, pattern: "^(0|[1-9][0-9]*)$", description: Every number from 1 to this one lies on some stair. It is "0" before any cover.}
    RecordsTo: {type: string, pattern: "^(0|[1-9][0-9]*)$", description: The search for delay records has come to this number. It is "0" before any search.}
    CountedTo: {type: string, pattern: "^(0|[1-9][0-9]*)$", description: Every stair from 1 to this one is counted. It is "0" until stair 1 is.}
    CountedStairs:
      type: object
      required: [countedTo, levels]
      properties:
        countedTo: {$ref: "#/components/schemas/CountedTo"}
        levels:
          type: array
          items:
            type: object
            required: [stair, steps, count]
            properties:
              stair: {$ref: "#/components/schemas/Count"}
              steps: {$ref: "#/components/schemas/Count"}
              count: {$ref: "#/components/schemas/Natural"}
    Cover:
      type: object
      required: [coveredTo, pathRecords, glideRecords]
      properties:
        coveredTo: {$ref: "#/components/schemas/CoveredTo"}
        pathRecords:
          type: array
          description: Each n whose peak passes that of every smaller number, ascending.
          items:
            type: object
            required: [n, stair, steps, peak]
            properties:
              n: {$ref: "#/components/schemas/Natural"}
              stair: {$ref: "#/components/schemas/Count"}
              steps: {$ref: "#/components/schemas/Count"}
              peak: {$ref: "#/components/schemas/Natural"}
        glideRecords:
          type: array
          description: Each n that takes more steps to fall below itself than every smaller number, ascending.
          items:
            type: object
            required: [n, stair, steps, glide]
            properties:
              n: {$ref: "#/components/schemas/Natural"}
              stair: {$ref: "#/components/schemas/Count"}
              steps: {$ref: "#/components/schemas/Count"}
              glide: {$ref: "#/components/schemas/Count"}
    SearchedRecords:
      type: object
      required: [recordsTo, records]
      properties:
        recordsTo: {$ref: "#/components/schemas/RecordsTo"}
        records: {type: array, items: {$ref: "#/components/schemas/DelayRecord"}}
    Stair:
      type: object
      required: [stair, indexed, size, complete, smallest, largest]
      properties:
        stair: {$ref: "#/components/schemas/Count"}
        indexed: {$ref: "#/components/schemas/Count"}
        size: {$ref: "#/components/schemas/Size"}
        complete: {type: boolean}
        smallest: {$ref: "#/components/schemas/Extreme"}
        largest: {$ref: "#/components/schemas/Extreme"}
    Cell:
      type: object
      required: [k, j, stair, indexed, size, complete, smallest, largest]
      properties:
        k: {type: integer, minimum: 2}
        j: {type: integer, minimum: 1}
        stair: {$ref: "#/components/schemas/Count"}
        indexed: {$ref: "#/components/schemas/Count"}
        size: {$ref: "#/components/schemas/Size"}
        complete: {type: boolean}
        smallest: {$ref: "#/components/schemas/Extreme"}
        largest: {$ref: "#/components/schemas/Extreme"}
    Job:
      type: object
      required: [id, indexed, size, complete]
      properties:
        id: {type: string}
        indexed: {type: integer, minimum: 0, description: "For a range, the numbers from its start up to the first gap. For a survey or a search, the numbers done."}
        size: {$ref: "#/components/schemas/Size"}
        complete: {type: boolean}
        state: {$ref: "#/components/schemas/JobState"}
        secondsLeft: {$ref: "#/components/schemas/SecondsLeft"}
    Status:
      type: object
      required: [source, indexed, frontier, completeStairs, jobCount, jobsComplete, jobs, skipped, forged, pipeline, warnings, surveyedTo, shards, partial, stall]
      properties:
        source: {type: string, description: "The cluster and topic that the index is made from, in words."}
        indexed: {$ref: "#/components/schemas/Count"}
        frontier: {$ref: "#/components/schemas/Natural"}
        completeStairs:
          type: array
          items:
            type: object
            required: [from, to]
            properties:
              from: {$ref: "#/components/schemas/Count"}
              to: {$ref: "#/components/schemas/Count"}
        jobCount: {$ref: "#/components/schemas/Count"}
        jobsComplete: {$ref: "#/components/schemas/Count"}
        jobs: {type: array, maxItems: 1000, items: {$ref: "#/components/schemas/Job"}, description: "Those that are queued or running come first, in their order."}
        skipped: {type: integer, description: "Records of the units, jobs and verified topics that could not be used."}
        forged: {type: integer, description: Those among them that claimed to be verified terms.}
        pipeline:
          description: Null while the broker does not answer.
          oneOf: [{$ref: "#/components/schemas/Pipeline"}, {type: "null"}]
        warnings: {type: array, items: {type: string}}
        surveyedTo: {$ref: "#/components/schemas/SurveyedTo"}
        coveredTo: {$ref: "#/components/schemas/CoveredTo"}
        recordsTo: {$ref: "#/components/schemas/RecordsTo"}
        countedTo: {$ref: "#/components/schemas/CountedTo"}
        unresolved: {$ref: "#/components/schemas/Natural", description: "The least number whose orbit passed a search's step limit, and stops its bound. Absent if there is none."}
        shards: {type: array, items: {$ref: "#/components/schemas/Shard"}, description: An index that is not sharded has one.}
        partial: {type: boolean, description: "Whether a shard is down, which makes the counts and the frontier lower bounds."}
        stall:
          description: Null unless work has waited for a minute with nothing moving.
          oneOf: [{$ref: "#/components/schemas/Stall"}, {type: "null"}]
        jobsCancelled: {$ref: "#/components/schemas/Count"}
        rates:
          type: object
          description: For each kind of job that is being worked on, the terms or numbers a second. It is 0 while unknown.
          additionalProperties: {$ref: "#/components/schemas/Count"}
        secondsLeft: {$ref: "#/components/schemas/SecondsLeft"}
        disk:
          type: object
          required: [topics, index]
          properties:
            topics: {type: [integer, "null"], description: "The bytes of all topics and replicas, or null where the broker does not tell."}
            index: {type: integer, description: The bytes of this indexer's part of the index.}
    Shard:
      type: object
      required: [shard, url, up, indexed, trouble]
      properties:
        shard: {$ref: "#/components/schemas/Count"}
        url: {type: [string, "null"], description: Null if the index is not sharded.}
        up: {type: boolean}
        indexed: {type: [integer, "null"], minimum: 0, description: Null while it is down.}
        trouble: {type: [string, "null"], description: "Why it is down, if it is."}
    Stall:
      type: object
      required: [stage, seconds, cause, remedy]
      properties:
        stage: {type: string, description: "Where the work waits: producer or verifier, also with survey-, search- or express- before it, indexer, broker or jobs."}
        seconds: {$ref: "#/components/schemas/Count"}
        cause: {type: string, description: "The likely cause, in words."}
        remedy: {type: string, description: "What to do, in words."}
    Pipeline:
      type: object
      description: The totals are those of the topics' whole life. Backlogs count records and transaction markers.
      required: [topicPrefix, idle, produced, verified, rejected, rejectedByReason, skippedUnits, producers, verifiers, indexerBacklog, surveys]
      properties:
        topicPrefix: {type: string}
        idle: {type: boolean, description: Whether all that was queued has passed every stage.}
        produced: {$ref: "#/components/schemas/Count"}
        verified: {$ref: "#/components/schemas/Count"}
        rejected: {$ref: "#/components/schemas/Count"}
        rejectedByReason: {type: object, additionalProperties: {$ref: "#/components/schemas/Count"}}
        skippedUnits: {$ref: "#/components/schemas/Count"}
        producers: {$ref: "#/components/schemas/Group"}
        verifiers: {$ref: "#/components/schemas/Group"}
        indexerBacklog: {$ref: "#/components/schemas/Count"}
        express:
          type: [object, "null"]
          description: The stages of small jobs that overtake. Null before the first.
          properties:
            producers: {$ref: "#/components/schemas/Group"}
            verifiers: {$ref: "#/components/schemas/Group"}
        surveys:
          description: Null before the first survey is submitted.
          oneOf: [{$ref: "#/components/schemas/BlockStages"}, {type: "null"}]
        covers:
          description: Null before the first search of any kind. All searches share their stages, and the count of rejections.
          oneOf: [{$ref: "#/components/schemas/BlockStages"}, {type: "null"}]
        records:
          description: The same, for the search for delay records.
          oneOf: [{$ref: "#/components/schemas/BlockStages"}, {type: "null"}]
        counts:
          description: The same, for the counts of stairs. Their numbers are pieces.
          oneOf: [{$ref: "#/components/schemas/BlockStages"}, {type: "null"}]
    BlockStages:
      type: object
      required: [claimed, verified, rejected, numbers, producers, verifiers]
      properties:
        claimed: {$ref: "#/components/schemas/Count", description: The blocks that producers counted.}
        verified: {$ref: "#/components/schemas/Count", description: The claims that were right.}
        rejected: {$ref: "#/components/schemas/Count", description: The claims that were not.}
        numbers: {$ref: "#/components/schemas/Count", description: How many numbers the verified blocks have.}
        producers: {$ref: "#/components/schemas/Group"}
        verifiers: {$ref: "#/components/schemas/Group"}
    Group:
      type: object
      required: [partitions, backlog, members]
      properties:
        partitions: {$ref: "#/components/schemas/Count"}
        backlog: {$ref: "#/components/schemas/Count"}
        members:
          type: array
          items:
            type: object
            required: [id, host, partitions, backlog, candidates]
            properties:
              id: {type: string}
              host: {type: string}
              partitions: {type: array, items: {$ref: "#/components/schemas/Count"}}
              backlog: {$ref: "#/components/schemas/Count"}
              candidates: {type: integer, description: "All that were ever handled on its partitions, by whichever member."}
