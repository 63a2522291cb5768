/** A compiled AssemblyScript module, in base64, with and without 128-bit SIMD. */
export interface KernelBinary<Exports> {
  /** With fused multiply-adds, if it has a use for them. */
  readonly relaxed?: string;
  readonly simd: string;
  readonly scalar: string;
  /** Never set: it carries the type of the exported functions. */
  readonly exports?: Exports;
}

const PAGE_BYTES = 65_536;
/** The first page is left to the module's own constants. */
const ARENA_START = PAGE_BYTES;
/** Memory cannot shrink, so an instance that grew past this is dropped rather than reused. */
const REUSE_LIMIT_BYTES = 64 * 2 ** 20;

const modules = new Map<string, WebAssembly.Module>();
const idle = new Map<WebAssembly.Module, WebAssembly.Instance[]>();
const unsupported = new Set<"relaxed" | "simd">();
let simdWanted = true;

/** Makes later kernels run their scalar builds, as they do on a platform without SIMD. */
export function setSimdEnabled(enabled: boolean): void {
  simdWanted = enabled;
}

function compile(base64: string): WebAssembly.Module {
  let module = modules.get(base64);
  if (!module) {
    const text = atob(base64);
    const bytes = new Uint8Array(text.length);
    for (let i = 0; i < bytes.length; i++) bytes[i] = text.charCodeAt(i);
    module = new WebAssembly.Module(bytes);
    modules.set(base64, module);
  }
  return module;
}

function bestModule(binary: KernelBinary<unknown>): WebAssembly.Module {
  for (const build of ["relaxed", "simd"] as const) {
    const base64 = binary[build];
    if (!simdWanted || !base64 || unsupported.has(build)) continue;
    try {
      return compile(base64);
    } catch (error) {
      if (!(error instanceof WebAssembly.CompileError)) throw error;
      unsupported.add(build);
    }
  }
  return compile(binary.scalar);
}

/**
 * Sole use of a kernel instance and its memory until `release`.
 * Allocating may grow the memory and detach earlier views: allocate first, then take views.
 */
export class Kernel<Exports> {
  readonly call: Exports;
  readonly #module: WebAssembly.Module;
  readonly #instance: WebAssembly.Instance;
  readonly #memory: WebAssembly.Memory;
  #top = ARENA_START;

  constructor(binary: KernelBinary<Exports>) {
    this.#module = bestModule(binary);
    this.#instance = idle.get(this.#module)?.pop() ?? new WebAssembly.Instance(this.#module);
    this.#memory = this.#instance.exports.memory as WebAssembly.Memory;
    this.call = this.#instance.exports as Exports;
  }

  /** The address of `bytes` zeroed bytes, aligned to 16. */
  allocate(bytes: number): number {
    const address = this.#top;
    this.#top += Math.ceil(bytes / 16) * 16;
    const size = this.#memory.buffer.byteLength;
    if (this.#top > size) this.#memory.grow(Math.ceil((this.#top - size) / PAGE_BYTES));
    new Uint8Array(this.#memory.buffer).fill(0, address, Math.min(size, this.#top));
    return address;
  }

  /** The address of a copy of `values`. */
  store(values: Float32Array | Float64Array | Int32Array): number {
    const address = this.allocate(values.byteLength);
    new Uint8Array(this.#memory.buffer).set(
      new Uint8Array(values.buffer, values.byteOffset, values.byteLength),
      address,
    );
    return address;
  }

  /** Zeroed arrays of so many complex numbers each. Allocate nothing after them. */
  complexArrays(...counts: number[]): Float64Array[] {
    const addresses = counts.map((count) => this.allocate(16 * count));
    return addresses.map((address, i) => this.f64(address, 2 * counts[i]));
  }

  f32(address: number, length: number): Float32Array {
    return new Float32Array(this.#memory.buffer, address, length);
  }

  f64(address: number, length: number): Float64Array {
    return new Float64Array(this.#memory.buffer, address, length);
  }

  i32(address: number, length: number): Int32Array {
    return new Int32Array(this.#memory.buffer, address, length);
  }

  release(): void {
    if (this.#memory.buffer.byteLength > REUSE_LIMIT_BYTES) return;
    idle.set(this.#module, [...(idle.get(this.#module) ?? []), this.#instance]);
  }
}
