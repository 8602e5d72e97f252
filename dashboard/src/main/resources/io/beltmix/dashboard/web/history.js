// Any past shift, day or lot.
export const history = (page, now, parameters) => [];
