// Sound slaves around sender.v, each with another way of telling that it has no room.

// Avalon-MM with readdatavalid and a queue of four. The byte is in the second lane.
// Address 2 says "full" in bit 5, or with COUNTS gives the number of bytes that wait.
module queued #(parameter COUNTS = 0) (
    input clk, input reset, input write, input read, input [1:0] address, input [3:0] byteenable,
    input [31:0] writedata, output reg [31:0] readdata = 0, output reg readdatavalid = 0,
    output lcd_e, output lcd_rs, output lcd_rw, inout [7:0] lcd_db);
    wire       free;
    reg  [8:0] queue[0:3];
    reg  [2:0] head = 0, tail = 0;
    wire [2:0] count = tail - head;
    wire       take = free && count != 0;
    always @(posedge clk) begin
        if (write && !address[1] && byteenable[1] && count != 4) begin
            queue[tail[1:0]] <= {address[0], writedata[15:8]};
            tail <= tail + 1;
        end
        if (take) head <= head + 1;
        if (reset) {head, tail} <= 0;
        readdatavalid <= read;
        readdata <= !read || address != 2 ? 0 : COUNTS ? count : {count == 4, 5'd0};
    end
    sender #(1) s (.clk(clk), .rst(reset), .take(take), .rs(queue[head[1:0]][8]), .read(1'b0),
        .value(queue[head[1:0]][7:0]), .fault(5'd0), .free(free),
        .e(lcd_e), .lcd_rs(lcd_rs), .rw(lcd_rw), .db(lcd_db));
endmodule

// Wishbone that asks for a retry while it is busy.
module retry (
    input clk_i, input rst_i, input cyc_i, input stb_i, input we_i, input [8:0] dat_i,
    output ack_o, output rty_o, output lcd_e, output lcd_rs, output lcd_rw, inout [7:0] lcd_db);
    wire free;
    assign ack_o = cyc_i && stb_i && free;
    assign rty_o = cyc_i && stb_i && !free;
    sender #(1) s (.clk(clk_i), .rst(rst_i), .take(ack_o && we_i), .rs(dat_i[8]), .read(1'b0),
        .value(dat_i[7:0]), .fault(5'd0), .free(free),
        .e(lcd_e), .lcd_rs(lcd_rs), .rw(lcd_rw), .db(lcd_db));
endmodule

// APB whose address 8 says "done" in bit 0, from the end of a byte to the next write. Bit 1 says
// that the start-up has ended.
module says_done (
    input pclk, input presetn, input psel, input penable, input pwrite, input [3:0] paddr,
    input [31:0] pwdata, output [31:0] prdata,
    output lcd_e, output lcd_rs, output lcd_rw, inout [7:0] lcd_db);
    wire free, finished, started;
    wire take = psel && penable && pwrite && !paddr[3];
    reg  done = 0, is_up = 0;
    always @(posedge pclk) begin
        is_up <= presetn && (is_up || free);
        done  <= presetn && !take && (done || (finished && is_up));
    end
    assign prdata = paddr == 8 ? {is_up, done} : 0;
    sender #(1) s (.clk(pclk), .rst(!presetn), .take(take), .rs(paddr[2]), .read(1'b0),
        .value(pwdata[7:0]), .fault(5'd0), .free(free), .finished(finished),
        .e(lcd_e), .lcd_rs(lcd_rs), .rw(lcd_rw), .db(lcd_db));
endmodule

// A register whose bits are the display's pins. All is left to the software.
module bare_pins (
    input pclk, input psel, input penable, input pwrite, input [31:0] pwdata,
    output reg lcd_e = 0, output reg lcd_rs = 0, output reg [7:0] lcd_db = 0);
    always @(posedge pclk) if (psel && penable && pwrite) {lcd_e, lcd_rs, lcd_db} <= pwdata[9:0];
endmodule
