// Included in properties.v. These assertions describe the core's reachable states, which
// induction cannot know by itself. They are proved too, so a wrong one can only fail the proof.

localparam [3:0] IDLE = 0, SETUP = 1, HIGH = 2, HOLD = 3, EXEC = 4, CLEAR = 5, ADDRESS = 6,
                 POWER_ON = 7, RESET1 = 8, RESET2 = 9, PRE_POLL = 11, READY = 12, DONE = 10;
localparam [23:0] N_SETUP = clocks(100), N_HIGH = clocks(500),
                  N_HOLD = clocks(1040) > N_SETUP + N_HIGH ? clocks(1040) - N_SETUP - N_HIGH : 1,
                  N_CYCLE = N_SETUP + N_HIGH + N_HOLD, N_POLL = N_CYCLE * (8 / BUS_WIDTH),
                  N_ADDRESS = clocks(8000), LAST_POLL = clocks(10000000) / N_POLL + 1;

wire [23:0] rest = last- timer + 1;  // clocks left in this state, this one included

wire in_pulse  = state == SETUP || state == HIGH || state == HOLD;
wire sent      = state == HOLD && !fall;  // the monitors have seen this pulse's fall
wire ends_byte = state == HOLD && !half && !polling;
wire [23:0] to_rise = state == SETUP ? rest : state == HOLD ? rest + N_SETUP :
                      state == HIGH ? rest + N_HOLD + N_SETUP : N_SETUP;
wire [23:0] in_cycle = timer + (state == HIGH ? N_SETUP : state == HOLD ? N_SETUP + N_HIGH : 0);
wire [23:0] in_byte  = in_cycle + (BUS_WIDTH == 4 && !half ? N_CYCLE : 0);

always @* begin
    // The core by itself.
    assert (timer <= last);
    assert (state <= RESET2 || (POLL_BUSY && (state == PRE_POLL || state == READY)));
    assert (step <= DONE && (step != 0 || state == IDLE));
    assert ((state == POWER_ON) == (step == 1 && state != IDLE));
    assert (e == (state == HIGH));
    assert (rise == (state == HIGH && timer == 0) && fall == (state == HOLD && timer == 0));
    if (addr_moves || data_moves)
        assert (timer == 0 && (state == SETUP || state == ADDRESS || state == POWER_ON));
    if (state != IDLE) assert (oe == !rw);
    if (state == ADDRESS) assert (status && owed && half == (BUS_WIDTH == 4));
    if (BUS_WIDTH == 8 || step <= 5 && in_pulse) assert (!half);
    if (step != DONE && state != IDLE) assert (!rs && !rw);
    if (polling) assert (POLL_BUSY && in_pulse && status && step == DONE && !owed && polls <= LAST_POLL);
    if (state == PRE_POLL || state == READY) assert (step == DONE);
    if (step != DONE && in_pulse) assert (slow== (step == 8));
    if (rsp_valid) assert (timer == 0 && !in_pulse && state != ADDRESS && step == DONE);

    // Bus timing.
    assert (high_left <= (state == HIGH ? rest : 0));
    assert (hold_left <= (state == HOLD ? rest : 0));
    assert (cycle_left <= to_rise && setup_left <= (state == HIGH ? 0 : state == SETUP ? rest : N_SETUP));
    assert (data_left <= (state == HIGH ? rest : to_rise + N_HIGH));

    // Commands.
    if (restart || step != DONE) assert (starting);
    if (starting && !restart && step == DONE) assert (!owed && !answer_owed && (polling || !in_pulse || !rs && !rw));
    if (owed) begin
        assert (step == DONE && (in_pulse || state == ADDRESS) && !(sent && !half));
        assert (rs == owed_rs && rw == owed_read && slow== (!owed_rs && owed_byte < 4));
        assert (second == (BUS_WIDTH == 4 && (!half || sent)));
        assert (db == (BUS_WIDTH == 4 && !half ? owed_byte[3:0] : owed_byte[7-:BUS_WIDTH]));
        assert (low_nibble== owed_byte[3:0] && !answer_owed);
        assert (age <= (state == ADDRESS ? timer : N_ADDRESS + in_byte));
        if (second) assert (answer[3:0] == (fall ? rsp_data[7:4] : rsp_data[3:0]));
    end else begin
        assert (!second);
        if (in_pulse && !polling && !(sent && !half)) assert (starting && !rs && !rw);
    end
    if (fall) assert (rsp_data[BUS_WIDTH-1:0] == was_db_i);
    if (ends_byte && sent && rw && !restart) assert (answer_owed);
    if (answer_owed && !starting) assert (rsp_valid || (ends_byte && sent && rw));
    if (answer_owed && ends_byte) assert (answer == rsp_data);

    // Waits.
    assert (poll_second == (polling && BUS_WIDTH == 4 && half == sent));
    if (polling) begin
        assert (busy_left <= CLEAR_TIME);
        if (busy_left != 0) assert (busy_left + polls * N_POLL + in_byte <= CLEAR_TIME);
        if (busy_left != 0 && state == HOLD && !half) assert (rsp_data[7]);
        if (busy_left != 0 && BUS_WIDTH == 4 && half == (state == HOLD)) assert (rsp_data[3]);
    end else if (ends_byte && !status) begin
        assert (busy_left <= (step == 2 ? clocks(4100000) : step == 3 ? clocks(100000) :
                              slow? CLEAR_TIME : EXEC_TIME));
    end else if (state == PRE_POLL) begin
        assert (busy_left <= CLEAR_TIME);
    end else if (state == IDLE && (step == 0 || step == 1 && restart)) begin
        assert (busy_left <= POWER_ON_TIME);
    end else begin
        assert (busy_left <= (in_pulse || state == IDLE || state == ADDRESS || state == READY ? 0 : rest));
    end
end
