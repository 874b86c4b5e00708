// Slaves around sender.v. `fault` is sender.v's, and `flaw` puts a fault into the bus port.

// Classic Wishbone. Word 0 takes an instruction and word 1 a character.
// Flaw 1 acknowledges a clock too late, so that a byte is taken twice.
module wishbone (
    input clk_i, input rst_i, input [4:0] fault, input [1:0] flaw,
    input cyc_i, input stb_i, input we_i, input [7:2] adr_i, input [31:0] dat_i, output reg ack_o = 0,
    output lcd_e, output lcd_rs, output lcd_rw, inout [7:0] lcd_db);
    wire free;
    reg  once = 0;
    wire take = cyc_i && stb_i && we_i && !ack_o && free;
    always @(posedge clk_i) begin
        ack_o <= take && (flaw != 1 || once);
        if (take) once <= !once;
    end
    sender #(1) s (.clk(clk_i), .rst(rst_i), .take(take), .rs(adr_i[2]), .read(1'b0), .value(dat_i[7:0]),
        .fault(fault), .free(free), .e(lcd_e), .lcd_rs(lcd_rs), .rw(lcd_rw), .db(lcd_db));
endmodule

// APB with no wait states. The byte and RS go to address 4, and bit 2 of address 8 says busy.
// Flaw 1 has no such bit. With CONTROL, bit 1 of address 0 is RS, and with 2 its bit 0 sends the byte.
module apb #(parameter CONTROL = 0) (
    input PCLK, input PRESETn, input [4:0] fault, input [1:0] flaw,
    input PSEL, input PENABLE, input PWRITE, input [11:0] PADDR, input [31:0] PWDATA,
    output [31:0] PRDATA, output PREADY,
    output lcd_e, output lcd_rs, output lcd_rw, inout [7:0] lcd_db);
    wire      free;
    wire      write = PSEL && PENABLE && PWRITE;
    reg       rs = 0;
    reg [7:0] value = 0;
    always @(posedge PCLK) begin
        if (write && PADDR == 0) rs <= PWDATA[1];
        if (write && PADDR == 4) value <= PWDATA[7:0];
    end
    assign PREADY = 1;
    assign PRDATA = PADDR == 8 && flaw != 1 ? {29'd0, !free, 2'b01} : 0;
    sender #(1) s (.clk(PCLK), .rst(!PRESETn), .read(1'b0),
        .take(write && (CONTROL == 2 ? PADDR == 0 && PWDATA[0] : PADDR == 4)),
        .rs(CONTROL == 2 ? PWDATA[1] : CONTROL == 1 ? rs : PWDATA[9]),
        .value(CONTROL == 2 ? value : PWDATA[7:0]),
        .fault(fault), .free(free), .e(lcd_e), .lcd_rs(lcd_rs), .rw(lcd_rw), .db(lcd_db));
endmodule

// Avalon-MM with active-low lines, no waitrequest, and a read latency of two clocks.
// Address 0 takes an instruction, 1 a character, and 2 says ready.
module avalon (
    input clk, input reset_n, input [4:0] fault,
    input avs_chipselect, input avs_write_n, input avs_read_n, input [1:0] avs_address,
    input [7:0] avs_writedata, output reg [7:0] avs_readdata = 0,
    output lcd_e, output lcd_rs, output lcd_rw, inout [7:0] lcd_db);
    wire free;
    reg  is_ready = 0;
    always @(posedge clk) begin
        is_ready     <= avs_chipselect && !avs_read_n && avs_address == 2 && free;
        avs_readdata <= {7'd0, is_ready};
    end
    sender #(1) s (.clk(clk), .rst(!reset_n), .take(avs_chipselect && !avs_write_n && !avs_address[1]),
        .rs(avs_address[0]), .read(1'b0), .value(avs_writedata),
        .fault(fault), .free(free), .e(lcd_e), .lcd_rs(lcd_rs), .rw(lcd_rw), .db(lcd_db));
endmodule

// Avalon-MM as bare wires to the display, so that all timing is the master's.
module wires (
    input clk, input read, input write, input [1:0] address, input [7:0] writedata, output [7:0] readdata,
    output lcd_e, output lcd_rs, output lcd_rw, inout [7:0] lcd_db);
    assign {lcd_rs, lcd_rw} = address;
    assign lcd_e = read || write;
    assign lcd_db = lcd_rw ? 8'hZZ : writedata;
    assign readdata = lcd_db;
endmodule

// AXI4-Lite that takes the address and the data apart. Flaw 1 does not keep BVALID until BREADY,
// flaw 2 answers before it has the data, and flaw 3 sends nothing.
module axi (
    input aclk, input aresetn, input [4:0] fault, input [1:0] flaw,
    input awvalid, output awready, input [3:0] awaddr, input wvalid, output wready, input [31:0] wdata,
    output reg bvalid = 0, input bready,
    output lcd_e, output lcd_rs, output lcd_rw, inout [7:0] lcd_db);
    wire      free;
    reg       has_address = 0, has_data = 0, rs = 0;
    reg [7:0] value = 0;
    wire      take = has_address && has_data && free;
    assign awready = !has_address;
    assign wready  = !has_data;
    always @(posedge aclk) begin
        if (awvalid && awready) {has_address, rs} <= {1'b1, awaddr[2]};
        if (wvalid && wready) {has_data, value} <= {1'b1, wdata[7:0]};
        if (take) {has_address, has_data} <= 0;
        bvalid <= take || (flaw == 2 && has_address && !has_data) || (bvalid && !bready && flaw != 1);
        if (!aresetn) {has_address, has_data, bvalid} <= 0;
    end
    sender #(1) s (.clk(aclk), .rst(!aresetn), .take(take && flaw != 3), .rs(rs), .read(1'b0), .value(value),
        .fault(fault), .free(free), .e(lcd_e), .lcd_rs(lcd_rs), .rw(lcd_rw), .db(lcd_db));
endmodule

// No kind of host fits this: a byte goes in a nibble at a time, and the second sends it.
module by_nibbles (
    input clk, input rst, input [4:0] fault, input [3:0] half, input [1:0] step, output [1:0] state,
    output lcd_e, output lcd_rs, output lcd_rw, inout [7:0] lcd_db);
    reg [3:0] high = 0;
    always @(posedge clk) if (step == 1) high <= half;
    sender #(1) s (.clk(clk), .rst(rst), .take(step == 2), .rs(1'b1), .read(1'b0), .value({high, half}),
        .fault(fault), .free(state[1]), .started(state[0]), .e(lcd_e), .lcd_rs(lcd_rs), .rw(lcd_rw), .db(lcd_db));
endmodule
